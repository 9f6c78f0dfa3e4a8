// What may be written at a place. The line is most often unfinished, so this reads the tokens
// before the cursor, and asks the tree only for the declarations.
#include <string.h>

#include "compiler/front/index.h"

static const char PLACEHOLDER[] = "cursor0";

typedef struct {
    const NameIndex *index;
    Arena *arena;
    Span replaced;
    const Token *previous; // the token before that, or NULL
    uint32_t anchor;       // where the last phrase before it ends
    WordList words;
} Completer;

static bool is_sign(const Completer *completer, const Token *token, const char *sign) {
    const char *spelling = token ? index_kind(completer->index, token)->spelling : NULL;
    return spelling && strcmp(spelling, sign) == 0;
}

static const Token *before(const Completer *completer, const Token *token) {
    return token && token > completer->index->tokens.items ? token - 1 : NULL;
}

static void offer(Completer *completer, WordFacts facts) {
    facts.span = completer->replaced;
    vector_push(completer->arena, &completer->words, facts);
}

// Names in scope.

// A scope goes on over the blanks and the `;` after its last token, where its next phrase will be.
static bool is_visible(const Completer *completer, const Entity *entity) {
    Span scope = entity->scope, name = entity->name.span;
    if (entity->role == ROLE_FIELD || (name.source && name.start == completer->replaced.start &&
                                       name.end == completer->replaced.end))
        return false;
    return !scope.source ||
           (scope.start <= completer->replaced.start && completer->anchor <= scope.end);
}

// Of two scopes that hold one place, the inner one starts later.
static bool hides(const Entity *entity, const Entity *other) {
    return !other || entity->scope.start >= other->scope.start;
}

static void **slot_of(Arena *arena, Map *names, const Entity *entity) {
    const char *key = arena_format(arena, "%d %s", entity->name_space, entity->name.text);
    return map_slot(arena, names, key, strlen(key));
}

static void offer_names(Completer *completer, bool only_types) {
    const NameIndex *index = completer->index;
    Map innermost = {0};
    FOR_EACH (entity, &index->entities) {
        void **slot =
            is_visible(completer, entity) ? slot_of(completer->arena, &innermost, entity) : NULL;
        if (slot && hides(entity, *slot))
            *slot = entity;
    }
    FOR_EACH (entity, &index->entities)
        if (is_visible(completer, entity) &&
            *slot_of(completer->arena, &innermost, entity) == entity &&
            (!only_types || entity->role == ROLE_TYPE))
            offer(completer, index_entity_facts(index, entity));
}

// Without a tree, any name of the text may be the one that is wanted.
static void offer_written_names(Completer *completer) {
    Map seen = {0};
    FOR_EACH (token, &completer->index->tokens) {
        if (token->kind != syntax_name_kind(completer->index->language->syntax) ||
            token->start == completer->replaced.start || map_get_name(&seen, token->text))
            continue;
        map_put_name(completer->arena, &seen, token->text, token);
        offer(completer, (WordFacts){.role = ROLE_VARIABLE, .name = token->text});
    }
}

static void offer_keywords(Completer *completer) {
    for (const GlossaryEntry *entry = completer->index->language->glossary; entry->word; entry++)
        if (entry->role == ROLE_KEYWORD)
            offer(completer, glossary_facts(entry));
}

// Fields.

// The name before the indexes that end at this token, as `t` in `t[i][j]`; or NULL.
static const Token *skip_indexes(const Completer *completer, const Token *token, uint32_t *count) {
    *count = 0;
    for (uint32_t depth = 0; token && (depth || is_sign(completer, token, "]"));
         token = before(completer, token)) {
        depth += is_sign(completer, token, "]") - is_sign(completer, token, "[");
        *count += depth == 0;
    }
    return token && index_kind(completer->index, token)->token_class == CLASS_NAME ? token : NULL;
}

static const Entity *find_variable(const Completer *completer, const char *name) {
    const Entity *found = NULL;
    FOR_EACH (entity, &completer->index->entities)
        if ((entity->role == ROLE_VARIABLE || entity->role == ROLE_PARAMETER) &&
            strcmp(entity->name.text, name) == 0 && is_visible(completer, entity) &&
            hides(entity, found))
            found = entity;
    return found;
}

static const Entity *find_field(const NameIndex *index, const void *record, const char *name) {
    FOR_EACH (entity, &index->entities)
        if (entity->role == ROLE_FIELD && entity->parent == record &&
            strcmp(entity->name.text, name) == 0)
            return entity;
    return NULL;
}

typedef struct {
    const char *name;
    uint32_t index_count;
} PathStep;

// The record type of the path before the dot, such as `t[i].next`; or NULL.
static const void *record_before(const Completer *completer, bool *is_unknown) {
    VECTOR(PathStep) steps = {0};
    for (const Token *dot = completer->previous; is_sign(completer, dot, ".");) {
        uint32_t index_count;
        const Token *name = skip_indexes(completer, before(completer, dot), &index_count);
        if (!name)
            return NULL;
        vector_push(completer->arena, &steps, (PathStep){name->text, index_count});
        dot = before(completer, name);
    }
    const void *record = NULL;
    FOR_EACH_REVERSED (step, &steps) {
        const Entity *entity = record ? find_field(completer->index, record, step->name)
                                      : find_variable(completer, step->name);
        *is_unknown = entity && entity->has_unknown_type;
        if (!entity || !entity->record || entity->index_count != step->index_count)
            return NULL;
        record = entity->record;
    }
    return record;
}

// Where the type is still to be inferred, the field that is chosen will settle it.
static void offer_fields(Completer *completer) {
    const NameIndex *index = completer->index;
    bool is_unknown = false;
    const void *record = record_before(completer, &is_unknown);
    FOR_EACH (entity, &index->entities) {
        const Entity *owner =
            entity->role == ROLE_FIELD ? index_entity_of(index, entity->parent) : NULL;
        if (owner && (is_unknown ? is_visible(completer, owner) : owner->symbol == record))
            offer(completer, index_entity_facts(index, entity));
    }
}

// False inside a literal or a comment.
static bool find_place(Completer *completer, uint32_t offset) {
    const NameIndex *index = completer->index;
    const Token *token = index_token_at(index, offset), *next = index_token_from(index, offset);
    completer->replaced = (Span){index->source, offset, offset};
    if (token && index_is_word(index, token)) {
        completer->replaced = (Span){index->source, token->start, token->end};
        next = token;
    } else if (next->kind != TOKEN_END && next->start < offset) {
        if (next->end > offset || index_role(index, next) != ROLE_OPERATOR)
            return false;
        next++;
    }
    const Token *last = completer->previous = before(completer, next);
    while (is_sign(completer, last, ";"))
        last = before(completer, last);
    completer->anchor = last ? last->start + 1 : 0;
    return !index_is_in_comment(index, offset);
}

static WordList complete(Completer completer) {
    const NameIndex *index = completer.index;
    bool wants_field = is_sign(&completer, completer.previous, ".");
    bool wants_type = is_sign(&completer, completer.previous, ":");
    if (!index->entities.count)
        offer_written_names(&completer);
    else if (wants_field)
        offer_fields(&completer);
    else
        offer_names(&completer, wants_type);
    if (!wants_field && !wants_type)
        offer_keywords(&completer);
    return completer.words;
}

static Span without_placeholder(Span span, Span place) {
    uint32_t shift = strlen(PLACEHOLDER);
    if (!span.source)
        return span;
    return (Span){place.source, span.start - (span.start > place.start ? shift : 0),
                  span.end - (span.end > place.start ? shift : 0)};
}

// In `n + ` the repair of the syntax may go any way. With a name at the cursor, none is needed.
static WordList complete_with_placeholder(const NameIndex *index, Span place, Arena *arena) {
    const char *text = index->source->text;
    text = arena_format(arena, "%.*s%s%s", (int)place.start, text, PLACEHOLDER, text + place.start);
    Completer completer = {
        .index = index_create(index->language, source_from_text(arena, "", text), arena),
        .arena = arena};
    find_place(&completer, place.start);
    WordList words = complete(completer);
    FOR_EACH (word, &words) {
        word->span = place;
        word->definition = without_placeholder(word->definition, place);
    }
    return words;
}

WordList index_complete(const NameIndex *index, uint32_t offset, Arena *arena) {
    Completer completer = {.index = index, .arena = arena};
    if (!find_place(&completer, offset))
        return completer.words;
    if (index->has_syntax_error && completer.replaced.start == completer.replaced.end)
        return complete_with_placeholder(index, completer.replaced, arena);
    return complete(completer);
}
