#include "mips-sim/editor/words.h"

#include "mips-sim/asm/directives.h"
#include "mips-sim/asm/forms.h"
#include "mips-sim/asm/literals.h"
#include "mips-sim/asm/statement.h"

typedef struct {
    WordIndex *index;
    IndexedFile *file;
    const AsmStatement *statement;
    MacroScope *scope;
    Map numbered_labels; // for each number, its NumberedLabel
} Reader;

typedef struct {
    VECTOR(AsmDefinition *) definitions;
    uint32_t passed; // those that come before the word being classified
} NumberedLabel;

static Span span_of(const Reader *reader, const AsmToken *token) {
    return (Span){reader->file->source, token->start, token->end};
}

static AsmDefinition *create(Reader *reader, const AsmToken *name, AsmRole role) {
    Arena *arena = reader->index->arena;
    AsmDefinition *definition = NEW(arena, AsmDefinition);
    *definition = (AsmDefinition){.name = arena_string(arena, name->text, name->length),
                                  .role = role,
                                  .span = span_of(reader, name),
                                  .file = reader->file,
                                  .statement = reader->statement};
    return definition;
}

static void put_first(Arena *arena, Map *map, const AsmToken *name, AsmDefinition *definition) {
    if (!map_get(map, name->text, name->length))
        map_put(arena, map, name->text, name->length, definition);
}

static void define(Reader *reader, const AsmToken *name, AsmRole role, const AsmToken *value) {
    WordIndex *index = reader->index;
    IndexedFile *file = reader->file;
    bool is_local = reader->scope && (role == ASM_ROLE_LABEL || role == ASM_ROLE_PARAMETER);
    Map *map = is_local                 ? &reader->scope->names
               : role == ASM_ROLE_MACRO ? &file->macros
                                        : &file->names;
    if (map_get(map, name->text, name->length))
        return;
    AsmDefinition *definition = create(reader, name, role);
    definition->scope = is_local ? reader->scope : NULL;
    definition->value = value;
    vector_push(index->arena, &file->definitions, definition);
    put_first(index->arena, map, name, definition);
    if (!is_local)
        put_first(index->arena, role == ASM_ROLE_MACRO ? &index->macros : &index->names, name,
                  definition);
}

static NumberedLabel *numbered_label(Reader *reader, const char *digits, size_t length) {
    void **slot = map_slot(reader->index->arena, &reader->numbered_labels, digits, length);
    if (!*slot)
        *slot = NEW(reader->index->arena, NumberedLabel);
    return *slot;
}

static void open_macro(Reader *reader, const AsmToken *head) {
    Arena *arena = reader->index->arena;
    if (reader->scope)
        reader->scope->span.end = head->start;
    reader->scope = NULL;
    define(reader, head + 1, ASM_ROLE_MACRO, NULL);
    reader->scope = NEW(arena, MacroScope);
    reader->scope->span = (Span){reader->file->source, head->start, reader->file->source->length};
    vector_push(arena, &reader->file->scopes, reader->scope);
    for (const AsmToken *token = head + 2; token->kind != TOKEN_END; token++)
        if (token->kind == TOKEN_PARAMETER || token->kind == TOKEN_NAME)
            define(reader, token, ASM_ROLE_PARAMETER, NULL);
}

static bool defines_constant(const AsmToken *head) {
    return token_is(head, ".eqv") || token_is(head, ".equ") ||
           (token_is(head, ".set") && head[2].kind == ',');
}

static void define_names(Reader *reader) {
    const AsmStatement *statement = reader->statement;
    const AsmToken *head = statement->head;
    for (const AsmToken *label = statement->labels; label < head; label += 2)
        if (label->kind == TOKEN_NUMBER)
            vector_push(reader->index->arena,
                        &numbered_label(reader, label->text, label->length)->definitions,
                        create(reader, label, ASM_ROLE_LABEL));
        else
            define(reader, label, ASM_ROLE_LABEL, NULL);
    bool has_name = head->kind == TOKEN_NAME && head[1].kind == TOKEN_NAME;
    if (statement_is_assignment(statement)) {
        define(reader, head, ASM_ROLE_CONSTANT, head + 2);
    } else if (has_name && defines_constant(head)) {
        define(reader, head + 1, ASM_ROLE_CONSTANT, head + 2 + (head[2].kind == ','));
    } else if (has_name && token_is(head, ".macro")) {
        open_macro(reader, head);
    } else if (reader->scope && (token_is(head, ".end_macro") || token_is(head, ".endm"))) {
        reader->scope->span.end = head->end;
        reader->scope = NULL;
    }
}

// These wait until all the labels are known. `.extern` defines only what no file does.
static void follow_declarations(Reader *reader) {
    const AsmToken *head = reader->statement->head;
    if (head->kind != TOKEN_NAME || head[1].kind != TOKEN_NAME)
        return;
    bool asks_for_room = token_is(head, ".extern") || token_is(head, ".comm");
    if (token_is(head, ".lcomm") ||
        (asks_for_room && !map_get(&reader->index->names, head[1].text, head[1].length)))
        define(reader, head + 1, ASM_ROLE_LABEL, NULL);
    if (!token_is(head, ".globl") && !token_is(head, ".global"))
        return;
    for (const AsmToken *name = head + 1; name->kind != TOKEN_END; name++) {
        AsmDefinition *definition = map_get(&reader->file->names, name->text, name->length);
        if (definition)
            map_put(reader->index->arena, &reader->index->names, name->text, name->length,
                    definition);
    }
}

const AsmDefinition *words_resolve(const WordIndex *index, const IndexedFile *file,
                                   const MacroScope *scope, const char *name, size_t length) {
    const AsmDefinition *own = scope ? map_get(&scope->names, name, length) : NULL;
    return own ?: map_get(&file->names, name, length) ?: map_get(&index->names, name, length);
}

static const AsmDefinition *resolve_number(Reader *reader, const AsmToken *token) {
    bool is_label = token < reader->statement->head;
    if (!is_label && !literal_is_label_reference(token))
        return NULL;
    NumberedLabel *label = numbered_label(reader, token->text, token->length - !is_label);
    label->passed += is_label;
    uint32_t rank = label->passed - (token->text[token->length - 1] != 'f');
    return rank < label->definitions.count ? label->definitions.items[rank] : NULL;
}

static const AsmDefinition *resolve(Reader *reader, const AsmToken *token) {
    const AsmToken *head = reader->statement->head;
    if (token->kind == TOKEN_NUMBER)
        return resolve_number(reader, token);
    if (token->kind != TOKEN_NAME && token->kind != TOKEN_PARAMETER)
        return NULL;
    const AsmDefinition *macro = map_get(&reader->file->macros, token->text, token->length)
                                     ?: map_get(&reader->index->macros, token->text, token->length);
    const AsmDefinition *name =
        words_resolve(reader->index, reader->file, words_scope_at(reader->file, token->start),
                      token->text, token->length);
    bool is_opcode = token == head && !statement_is_assignment(reader->statement);
    if (macro && (is_opcode || !name || (token == head + 1 && token_is(head, ".macro"))))
        return macro;
    // A label may be spelt like an opcode or a directive.
    const Assembler *keywords = reader->index->keywords;
    bool is_keyword = is_opcode && name && name->role == ASM_ROLE_LABEL &&
                      (directive_find(keywords, token) ||
                       (mnemonic_find(keywords, token) && reader->statement->is_in_text));
    return is_keyword ? NULL : name;
}

static AsmRole role_of(const Reader *reader, const AsmToken *token) {
    const Assembler *keywords = reader->index->keywords;
    const AsmToken *head = reader->statement->head;
    bool may_be_keyword = token == head || (token == head + 2 && token_is(head, ".eqv"));
    switch (token->kind) {
    case TOKEN_REGISTER: return ASM_ROLE_REGISTER;
    case TOKEN_NUMBER: return ASM_ROLE_NUMBER;
    case TOKEN_STRING:
    case TOKEN_CHARACTER:
    case TOKEN_UNCLOSED: return ASM_ROLE_STRING;
    case TOKEN_STRAY: return ASM_ROLE_UNKNOWN;
    case TOKEN_NAME:
        if (may_be_keyword && (directive_find(keywords, token) || token_is(token, ".endm")))
            return ASM_ROLE_DIRECTIVE;
        return may_be_keyword && mnemonic_find(keywords, token) ? ASM_ROLE_INSTRUCTION
                                                                : ASM_ROLE_UNKNOWN;
    default: return ASM_ROLE_OPERATOR;
    }
}

static void list_words(Reader *reader) {
    const AsmStatement *statement = reader->statement;
    Arena *arena = reader->index->arena;
    for (const AsmToken *token = statement->labels; token < statement->end; token++) {
        const AsmDefinition *definition = resolve(reader, token);
        vector_push(arena, &reader->file->words,
                    (IndexedWord){definition ? definition->role : role_of(reader, token),
                                  span_of(reader, token), token, statement, definition});
    }
    if (statement->comment.start < statement->comment.end)
        vector_push(arena, &reader->file->words,
                    (IndexedWord){ASM_ROLE_COMMENT, statement->comment, .statement = statement});
}

static void read_all(Reader *readers, uint32_t count, void (*pass)(Reader *)) {
    for (Reader *reader = readers; reader < readers + count; reader++) {
        FOR_EACH (statement, &reader->file->statements) {
            reader->statement = statement;
            pass(reader);
        }
        reader->scope = NULL;
    }
}

WordIndex *words_index(Arena *arena, const Source *const *sources, uint32_t source_count) {
    WordIndex *index = NEW(arena, WordIndex);
    *index = (WordIndex){.arena = arena, .keywords = split_keywords(arena)};
    Reader *readers = NEW_ARRAY(arena, Reader, source_count);
    for (uint32_t rank = 0; rank < source_count; rank++) {
        IndexedFile *file = NEW(arena, IndexedFile);
        file->source = sources[rank];
        split_statements(arena, index->keywords, file->source, &file->statements);
        vector_push(arena, &index->files, file);
        readers[rank] = (Reader){.index = index, .file = file};
    }
    read_all(readers, source_count, define_names);
    read_all(readers, source_count, follow_declarations);
    read_all(readers, source_count, list_words);
    return index;
}

const IndexedFile *words_file(const WordIndex *index, const Source *source) {
    IndexedFile *const *file = index->files.items;
    while ((*file)->source != source)
        file++;
    return *file;
}

const IndexedWord *words_at(const IndexedFile *file, uint32_t offset) {
    const IndexedWord *found = NULL;
    FOR_EACH (word, &file->words) {
        if (word->span.start > offset)
            break;
        if (offset <= word->span.end && (!found || word->role != ASM_ROLE_OPERATOR))
            found = word;
    }
    return found;
}

const MacroScope *words_scope_at(const IndexedFile *file, uint32_t offset) {
    uint32_t low = 0, high = file->scopes.count;
    while (low < high) {
        uint32_t middle = low + (high - low) / 2;
        if (file->scopes.items[middle]->span.start <= offset)
            low = middle + 1;
        else
            high = middle;
    }
    const MacroScope *scope = low ? file->scopes.items[low - 1] : NULL;
    return scope && offset <= scope->span.end ? scope : NULL;
}
