// An index of a source's words, from which an editor's questions are answered.
//
// It is made by a run of the scanner, the parser and the checker of its own, so that a compilation
// pays nothing for it. Syntax errors are repaired as usual; if that fails, it only has the tokens.
// An index, and each answer, lives in the arena given. An offset at the end of a word is in it.
#pragma once

#include "compiler/front/front_end.h"

typedef struct {
    const Language *language;
    const Source *source;
    Tokens tokens;
    const Entity **meanings; // for each token, or NULL
    VECTOR(Entity) entities; // the predefined ones, then the others in the order of the source
    Map entities_by_symbol;
    uint32_t error_count;
    bool has_syntax_error;
} NameIndex;

// A word, with what is known of it.
typedef struct {
    WordRole role;
    const char *name;
    const char *signature, *help; // may be NULL; the help is not translated yet
    Span span, definition;
    uint32_t depth;
} WordFacts;

typedef VECTOR(WordFacts) WordList;
typedef VECTOR(Span) SpanList;

// index.c
NameIndex *index_create(const Language *language, const Source *source, Arena *arena);
// The first token that ends at the offset or after it. It may be the TOKEN_END.
const Token *index_token_from(const NameIndex *index, uint32_t offset);
// NULL between tokens. Of two that meet at the offset, a word is preferred to a sign.
const Token *index_token_at(const NameIndex *index, uint32_t offset);
bool index_is_word(const NameIndex *index, const Token *token);
WordRole index_role(const NameIndex *index, const Token *token);
// False if there is nothing to say.
bool index_word_at(const NameIndex *index, uint32_t offset, WordFacts *facts);
WordFacts index_entity_facts(const NameIndex *index, const Entity *entity);
WordFacts glossary_facts(const GlossaryEntry *entry);
// NULL if no known name is there.
const Entity *index_entity_at(const NameIndex *index, uint32_t offset);
SpanList index_references(const NameIndex *index, const Entity *entity, Arena *arena);

// highlight.c
typedef struct {
    WordRole role;
    uint32_t start, end;
} Highlight;

typedef VECTOR(Highlight) Highlights;

Highlights index_highlight(const NameIndex *index, Arena *arena);
bool index_is_in_comment(const NameIndex *index, uint32_t offset);

// completion.c
WordList index_complete(const NameIndex *index, uint32_t offset, Arena *arena);

// rename.c
typedef enum {
    RENAME_ALLOWED,
    RENAME_PREDEFINED,
    RENAME_SYNTAX_ERROR, // which may hide a use
    RENAME_NOT_A_NAME,
    RENAME_CLASH,
} RenameVerdict;

// Whether the program means the same with this name at each of the entity's references.
RenameVerdict index_judge_rename(const NameIndex *index, const Entity *entity, const char *name,
                                 Context *context);

static inline const Entity *index_meaning(const NameIndex *index, const Token *token) {
    return index->meanings[token - index->tokens.items];
}

static inline const Entity *index_entity_of(const NameIndex *index, const void *symbol) {
    return map_get(&index->entities_by_symbol, &symbol, sizeof symbol);
}

static inline const TokenKind *index_kind(const NameIndex *index, const Token *token) {
    return &index->language->syntax->kinds[token->kind];
}
