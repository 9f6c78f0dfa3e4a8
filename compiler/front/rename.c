// Checks a renaming by doing it: the new text must bind each name as the old one did.
#include <string.h>

#include "compiler/front/index.h"

static const Source *source_of(Arena *arena, const char *text) {
    const char *problem;
    return source_decode(arena, "", text, strlen(text), &problem);
}

static bool is_name(const Syntax *syntax, const char *name, Arena *arena) {
    const Source *source = source_of(arena, name);
    if (!source)
        return false;
    Tokens tokens = syntax_scan_quietly(syntax, source, arena);
    const Token *token = tokens.items;
    return syntax->kinds[token->kind].token_class == CLASS_NAME && !token[1].is_suspect &&
           token->start == 0 && token->end == source->length && !token->is_suspect;
}

// NULL if it would be too large.
static const Source *renamed_source(const NameIndex *index, const Entity *entity, const char *name,
                                    Arena *arena) {
    SpanList references = index_references(index, entity, arena);
    Text text = {.context = arena->context};
    uint32_t next = 0;
    FOR_EACH (reference, &references) {
        text_append_bytes(&text, index->source->text + next, reference->start - next);
        text_append(&text, text.length > PROGRAM_SIZE_LIMIT ? "" : name);
        next = reference->end;
    }
    text_append(&text, index->source->text + next);
    const Source *source = source_of(arena, text.bytes);
    text_release(&text);
    return source;
}

static int64_t entity_number(const NameIndex *index, uint32_t position) {
    const Entity *entity = index->meanings[position];
    return entity ? entity - index->entities.items : -1;
}

static bool binds_alike(const NameIndex *before, const NameIndex *after) {
    if (after->has_syntax_error || after->error_count > before->error_count ||
        after->tokens.count != before->tokens.count)
        return false;
    for (uint32_t position = 0; position < before->tokens.count; position++)
        if (entity_number(before, position) != entity_number(after, position))
            return false;
    return true;
}

static RenameVerdict try_name(const NameIndex *index, const Entity *entity, const char *name,
                              Arena *arena) {
    if (!is_name(index->language->syntax, name, arena))
        return RENAME_NOT_A_NAME;
    const Source *renamed = renamed_source(index, entity, name, arena);
    return renamed && binds_alike(index, index_create(index->language, renamed, arena))
               ? RENAME_ALLOWED
               : RENAME_CLASH;
}

RenameVerdict index_judge_rename(const NameIndex *index, const Entity *entity, const char *name,
                                 Context *context) {
    if (!entity->name.span.source)
        return RENAME_PREDEFINED;
    if (index->has_syntax_error)
        return RENAME_SYNTAX_ERROR;
    Arena arena = {.context = context};
    RenameVerdict verdict = try_name(index, entity, name, &arena);
    arena_release(&arena);
    return verdict;
}
