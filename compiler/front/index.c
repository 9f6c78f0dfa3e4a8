#include "compiler/front/index.h"

#include <string.h>

#include "base/sort.h"
#include "compiler/core/build.h"

// Making the index.

static int compare_entities(const void *left, const void *right) {
    const Name *one = &((const Entity *)left)->name, *other = &((const Entity *)right)->name;
    return (one->span.end > other->span.end) - (one->span.end < other->span.end);
}

// A name that a repair inserted, or put for another token, is not in the source.
static const Token *name_token(const NameIndex *index, Span span) {
    const Token *token = span.source ? index_token_from(index, span.end) : NULL;
    return token && token->start == span.start && token->end == span.end &&
                   index_kind(index, token)->token_class == CLASS_NAME
               ? token
               : NULL;
}

static void set_meaning(NameIndex *index, Span span, const Entity *entity) {
    const Token *token = name_token(index, span);
    if (token)
        index->meanings[token - index->tokens.items] = entity;
}

static void add_entities(NameIndex *index, const Unit *unit, Arena *arena) {
    FOR_EACH (symbol, &unit->log->symbols) {
        Entity entity = index->language->describe(unit, *symbol);
        entity.symbol = *symbol;
        if (!entity.name.span.source || name_token(index, entity.name.span))
            vector_push(arena, &index->entities, entity);
    }
    sort_items(arena->context, index->entities.items, index->entities.count, sizeof(Entity),
               compare_entities);
    FOR_EACH (entity, &index->entities) {
        const Entity *parent = index_entity_of(index, entity->parent);
        entity->depth = parent ? parent->depth + 1 : 0;
        map_put(arena, &index->entities_by_symbol, &entity->symbol, sizeof entity->symbol, entity);
        set_meaning(index, entity->name.span, entity);
    }
    FOR_EACH (use, &unit->log->uses)
        set_meaning(index, use->span, index_entity_of(index, use->symbol));
}

NameIndex *index_create(const Language *language, const Source *source, Arena *arena) {
    NameIndex *index = NEW(arena, NameIndex);
    *index = (NameIndex){language, source,
                         .tokens = syntax_scan_quietly(language->syntax, source, arena)};
    index->meanings = NEW_ARRAY(arena, const Entity *, index->tokens.count);
    Diagnostics ignored = {.warnings = WARNINGS_HIDDEN, .arena.context = arena->context};
    Unit unit = {source,
                 arena,
                 arena,
                 .diagnostics = &ignored,
                 .context = arena->context,
                 .program = core_program(arena, source),
                 .log = NEW(arena, SymbolLog)};
    bool has_tree = syntax_parse(language->syntax, &unit);
    index->has_syntax_error = ignored.error_count > 0;
    if (has_tree) {
        language->check(&unit);
        add_entities(index, &unit, arena);
    }
    index->error_count = ignored.error_count;
    diagnostics_release(&ignored);
    return index;
}

// Finding a token.

const Token *index_token_from(const NameIndex *index, uint32_t offset) {
    uint32_t low = 0, high = index->tokens.count - 1;
    while (low < high) {
        uint32_t middle = low + (high - low) / 2;
        if (index->tokens.items[middle].end < offset)
            low = middle + 1;
        else
            high = middle;
    }
    return &index->tokens.items[low];
}

bool index_is_word(const NameIndex *index, const Token *token) {
    TokenClass token_class = index_kind(index, token)->token_class;
    return token_class == CLASS_NAME || token_class == CLASS_KEYWORD;
}

const Token *index_token_at(const NameIndex *index, uint32_t offset) {
    const Token *token = index_token_from(index, offset);
    if (token->kind == TOKEN_END || token->start > offset)
        return NULL;
    bool has_next = token[1].kind != TOKEN_END && token[1].start == offset;
    return has_next && !index_is_word(index, token) ? token + 1 : token;
}

const Entity *index_entity_at(const NameIndex *index, uint32_t offset) {
    const Token *token = index_token_at(index, offset);
    return token ? index_meaning(index, token) : NULL;
}

// What there is to say of it.

static bool is_called(const NameIndex *index, const Token *name) {
    return index->source->text[name[1].start] == '(';
}

WordRole index_role(const NameIndex *index, const Token *token) {
    const TokenKind *kind = index_kind(index, token);
    if (index_meaning(index, token))
        return index_meaning(index, token)->role;
    switch (kind->token_class) {
    case CLASS_KEYWORD: return ROLE_KEYWORD;
    case CLASS_NAME:
        return kind->spelling            ? ROLE_KEYWORD
               : is_called(index, token) ? ROLE_ROUTINE
                                         : ROLE_VARIABLE;
    case CLASS_NUMBER: return ROLE_NUMBER;
    case CLASS_CHARACTER:
    case CLASS_STRING: return ROLE_STRING;
    default: return ROLE_OPERATOR;
    }
}

static const GlossaryEntry *look_up(const NameIndex *index, const char *word) {
    for (const GlossaryEntry *entry = index->language->glossary; word && entry->word; entry++)
        if (strcmp(entry->word, word) == 0)
            return entry;
    return NULL;
}

WordFacts glossary_facts(const GlossaryEntry *entry) {
    return (WordFacts){entry->role, entry->word, entry->form, .help = entry->help};
}

WordFacts index_entity_facts(const NameIndex *index, const Entity *entity) {
    Name name = entity->name;
    if (!name.span.source)
        return glossary_facts(look_up(index, name.text));
    return (WordFacts){entity->role, name.text, entity->signature, NULL,
                       name.span,    name.span, entity->depth};
}

bool index_word_at(const NameIndex *index, uint32_t offset, WordFacts *facts) {
    const Token *token = index_token_at(index, offset);
    if (!token)
        return false;
    const Entity *entity = index_meaning(index, token);
    const GlossaryEntry *entry = look_up(index, index_kind(index, token)->spelling);
    if (!entity && !entry)
        return false;
    *facts = entity ? index_entity_facts(index, entity) : glossary_facts(entry);
    facts->span = (Span){index->source, token->start, token->end};
    return true;
}

SpanList index_references(const NameIndex *index, const Entity *entity, Arena *arena) {
    SpanList references = {0};
    FOR_EACH (token, &index->tokens)
        if (index_meaning(index, token) == entity)
            vector_push(arena, &references, (Span){index->source, token->start, token->end});
    return references;
}
