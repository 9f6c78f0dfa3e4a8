#include "compiler/front/scopes.h"

#include <string.h>

#include "base/suggestion.h"

// Pairs of letters compared in all. Many unknown names among many known ones must not take
// quadratic time.
enum { SUGGESTION_EFFORT_LIMIT = 20000000 };

void scopes_enter(Scopes *scopes) {
    scopes->depth++;
}

void scopes_leave(Scopes *scopes) {
    while (scopes->visible.count && vector_last(&scopes->visible)->depth == scopes->depth) {
        Binding *binding = vector_pop(&scopes->visible);
        map_put_name(scopes->arena, &scopes->innermost, binding->name, binding->hidden);
        map_put_name(scopes->arena, &scopes->ended, binding->name, binding);
    }
    scopes->depth--;
}

const Binding *scopes_declare(Scopes *scopes, const char *name, Span span, void *meaning) {
    Binding *hidden = map_get_name(&scopes->innermost, name);
    Binding *binding = NEW(scopes->arena, Binding);
    *binding = (Binding){name, span, meaning, scopes->depth, hidden};
    map_put_name(scopes->arena, &scopes->innermost, name, binding);
    vector_push(scopes->arena, &scopes->visible, binding);
    return hidden && hidden->depth == scopes->depth ? hidden : NULL;
}

const Binding *scopes_find(const Scopes *scopes, const char *name) {
    return map_get_name(&scopes->innermost, name);
}

const Binding *scopes_find_ended(const Scopes *scopes, const char *name) {
    return map_get_name(&scopes->ended, name);
}

const Binding *scopes_suggest(Scopes *scopes, const char *name) {
    Suggestion suggestion = {.word = name};
    size_t length = MAXIMUM(strlen(name), 8);
    FOR_EACH_REVERSED (binding, &scopes->visible) {
        if ((scopes->suggestion_effort += length * length) > SUGGESTION_EFFORT_LIMIT)
            break;
        suggestion_consider(&suggestion, (*binding)->name);
    }
    return suggestion.best ? scopes_find(scopes, suggestion.best) : NULL;
}
