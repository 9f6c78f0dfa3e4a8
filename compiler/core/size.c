#include "compiler/core/size.h"

#include "compiler/core/children.h"

enum {
    ROUTINE_WEIGHT = 7,
    PARAMETER_WEIGHT = 6, // for each of its words
    LOCAL_WEIGHT = 2,
    LINK_WEIGHT = 2,  // for each static link that is followed
    CHECK_WEIGHT = 4, // a call or a check
    TEST_WEIGHT = 10,
    COUNTED_LOOP_WEIGHT = 30,
    WORDS_IN_LINE = 8, // past this, data is copied and cleared by a call
};

typedef struct {
    const CoreRoutine *routine;
    uint64_t size;
    uint32_t oversize_line;
} Measure;

static void add(Measure *measure, uint32_t weight, uint32_t line) {
    measure->size += weight;
    if (measure->size > CORE_SIZE_LIMIT && !measure->oversize_line)
        measure->oversize_line = line;
}

static uint32_t words_handled(const CoreType *type) {
    return MINIMUM(type->size / CORE_WORD, WORDS_IN_LINE);
}

// The main program's variables are static, and take no link.
static uint32_t links_to(const Measure *measure, const CoreRoutine *owner) {
    return owner->parent ? measure->routine->depth - owner->depth : 0;
}

static uint32_t call_weight(const Measure *measure, const CoreRoutine *callee) {
    uint32_t weight = CHECK_WEIGHT + LINK_WEIGHT * links_to(measure, callee->parent);
    FOR_EACH (parameter, &callee->parameters)
        if ((*parameter)->storage == CORE_BY_VALUE && !core_is_word((*parameter)->type))
            weight += LOCAL_WEIGHT + 2 * words_handled((*parameter)->type);
    return weight;
}

static uint32_t own_weight(const Measure *measure, const CoreNode *node) {
    switch (node->kind) {
    case CORE_VARIABLE: return 1 + LINK_WEIGHT * links_to(measure, node->variable->owner);
    case CORE_BINARY:
        return node->binary.operation == CORE_DIVIDE || node->binary.operation == CORE_REMAINDER
                   ? CHECK_WEIGHT
                   : 1;
    case CORE_COPY: return 1 + 2 * words_handled(node->binary.left->type);
    case CORE_CALL: return call_weight(measure, node->call.routine);
    case CORE_INDEX:
    case CORE_DEREFERENCE:
    case CORE_NEW_RECORD:
    case CORE_BUILTIN: return CHECK_WEIGHT;
    case CORE_AND:
    case CORE_OR:
    case CORE_IF:
    case CORE_WHILE:
    case CORE_REPEAT: return TEST_WEIGHT;
    case CORE_FOR:
        return COUNTED_LOOP_WEIGHT +
               2 * LINK_WEIGHT * links_to(measure, node->count.counter->owner);
    case CORE_NEW_ARRAY: return COUNTED_LOOP_WEIGHT;
    default: return 1;
    }
}

static void *weigh(void *measure, const CoreVisit *visit) {
    const CoreNode *node = visit->node;
    add(measure, own_weight(measure, node), node->line);
    if (node->kind == CORE_BLOCK)
        FOR_EACH (variable, &node->block.zeroed)
            add(measure, 2 * words_handled((*variable)->type), node->line);
    return NULL;
}

uint32_t core_oversize_line(const CoreProgram *program) {
    Measure measure = {0};
    Arena arena = {.context = program->arena->context};
    FOR_EACH (item, &program->routines) {
        const CoreRoutine *routine = measure.routine = *item;
        add(&measure, ROUTINE_WEIGHT, routine->first_line);
        FOR_EACH (variable, &routine->variables) {
            uint32_t words = core_variable_size(*variable) / CORE_WORD;
            add(&measure,
                (*variable)->storage == CORE_LOCAL ? LOCAL_WEIGHT : words * PARAMETER_WEIGHT,
                routine->first_line);
        }
        core_walk(&arena, routine->body, NULL, weigh, &measure);
        arena_reset(&arena);
    }
    arena_release(&arena);
    return measure.oversize_line;
}
