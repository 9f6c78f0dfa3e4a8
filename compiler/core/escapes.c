#include "compiler/core/escapes.h"

#include "compiler/core/children.h"

typedef struct {
    Escape *escapes;
    const CoreRoutine *routine;
} EscapeSearch;

static void note_use(const EscapeSearch *search, const CoreVariable *variable) {
    search->escapes[variable->id].is_captured |= variable->owner != search->routine;
}

// An indirect variable only passes on the address that it holds.
static void note_reference(const EscapeSearch *search, const CoreNode *place) {
    while (place->kind == CORE_INDEX || place->kind == CORE_FIELD)
        place = place->access.base;
    if (place->kind == CORE_VARIABLE && !core_is_indirect(place->variable))
        search->escapes[place->variable->id].is_addressed = true;
}

static void *visit_node(void *context, const CoreVisit *visit) {
    const EscapeSearch *search = context;
    const CoreNode *node = visit->node, *parent = visit->parent;
    if (node->kind == CORE_VARIABLE)
        note_use(search, node->variable);
    else if (node->kind == CORE_FOR)
        note_use(search, node->count.counter);
    if (parent && parent->kind == CORE_CALL &&
        parent->call.routine->parameters.items[visit->index]->storage == CORE_BY_REFERENCE)
        note_reference(search, node);
    return NULL;
}

const Escape *core_find_escapes(const CoreProgram *program, Arena *arena) {
    EscapeSearch search = {.escapes = NEW_ARRAY(arena, Escape, program->variables.count)};
    FOR_EACH (routine, &program->routines) {
        search.routine = *routine;
        core_walk(arena, (*routine)->body, NULL, visit_node, &search);
    }
    return search.escapes;
}
