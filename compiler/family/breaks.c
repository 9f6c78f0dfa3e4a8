#include "compiler/family/breaks.h"

#include "base/map.h"
#include "compiler/core/build.h"
#include "compiler/core/children.h"

typedef struct {
    CoreProgram *program;
    CoreRoutine *routine;
    Arena *arena;
    Map holders;     // the nodes that a `break` inside them leaves
    CoreNodes loops; // all of the routine's
} Lifter;

const CoreVariable *family_add_temporary(CoreProgram *program, CoreRoutine *routine) {
    return core_add_variable(program, routine, "temporary", program->integer, CORE_LOCAL);
}

// With no variable, the value is dropped.
static CoreNode *assign(CoreProgram *program, const CoreVariable *variable, CoreNode *value) {
    return variable ? core_pair(program, CORE_ASSIGN, value->line,
                                core_variable(program, value->line, variable), value)
                    : value;
}

static CoreNode *load(CoreProgram *program, uint32_t line, const CoreVariable *variable) {
    return core_unary(program, CORE_LOAD, line, core_variable(program, line, variable));
}

CoreNode *family_compute_first(CoreProgram *program, CoreNode *sequence,
                               const CoreVariable *temporary, CoreNode *value) {
    vector_push(program->arena, &sequence->sequence, assign(program, temporary, value));
    return load(program, value->line, temporary);
}

// Finding the nodes that hold a `break`.

static bool holds_break(const Lifter *lifter, const CoreNode *node) {
    return map_get(&lifter->holders, &node, sizeof(CoreNode *));
}

static void mark(Lifter *lifter, const CoreNode *node) {
    map_put(lifter->arena, &lifter->holders, &node, sizeof(CoreNode *), lifter);
}

// The bounds of a `for` are computed before the loop starts.
static bool is_directly_in_loop(const CoreVisit *visit) {
    const CoreNode *parent = visit->parent;
    return parent->kind == CORE_WHILE ||
           (parent->kind == CORE_FOR && visit->node == parent->count.body);
}

static void *find_breaks(void *context, const CoreVisit *visit) {
    Lifter *lifter = context;
    CoreKind kind = visit->node->kind;
    if (kind == CORE_WHILE || kind == CORE_FOR)
        vector_push(lifter->arena, &lifter->loops, (CoreNode *)visit->node);
    for (const CoreVisit *step = visit; kind == CORE_BREAK && !holds_break(lifter, step->node);
         step = step->above) {
        mark(lifter, step->node);
        if (is_directly_in_loop(step))
            break;
    }
    return arena_copy(lifter->arena, visit, sizeof *visit);
}

// Rewriting them.

static CoreNode *lift(Lifter *lifter, CoreNode *node, const CoreVariable *result);

// Computes the operand at the end of the sequence, and leaves a temporary in its place.
static void spill(Lifter *lifter, CoreNode *sequence, CoreNode **operand) {
    const CoreVariable *temporary = family_add_temporary(lifter->program, lifter->routine);
    CoreNode *step = lift(lifter, *operand, temporary);
    vector_push(lifter->program->arena, &sequence->sequence, step);
    *operand = load(lifter->program, (*operand)->line, temporary);
}

static void spill_operands(Lifter *lifter, CoreNode *sequence, CoreNode *node) {
    switch (node->kind) {
    case CORE_VARIABLE: return;
    case CORE_LOAD: return spill_operands(lifter, sequence, node->operand);
    case CORE_FIELD: return spill_operands(lifter, sequence, node->access.base);
    case CORE_DEREFERENCE: return spill(lifter, sequence, &node->access.base);
    case CORE_INDEX:
        spill_operands(lifter, sequence, node->access.base);
        return spill(lifter, sequence, &node->access.index);
    case CORE_ASSIGN:
        spill_operands(lifter, sequence, node->binary.left);
        return spill(lifter, sequence, &node->binary.right);
    case CORE_BINARY:
        spill(lifter, sequence, &node->binary.left);
        return spill(lifter, sequence, &node->binary.right);
    case CORE_FOR:
        spill(lifter, sequence, &node->count.first);
        return spill(lifter, sequence, &node->count.last);
    case CORE_CALL:
    case CORE_BUILTIN:
        FOR_EACH (argument, &node->call.arguments)
            spill(lifter, sequence, argument);
        return;
    case CORE_NEW_RECORD:
        FOR_EACH (field, &node->new_record)
            spill(lifter, sequence, &field->value);
        return;
    // The operands of a new array are temporaries or constants already.
    default: return spill(lifter, sequence, &node->operand);
    }
}

// `a & b` is `if a then b <> 0 else 0`, and `a | b` is `if a then 1 else b <> 0`.
static void turn_into_choice(Lifter *lifter, CoreNode *node) {
    CoreProgram *program = lifter->program;
    bool is_or = node->kind == CORE_OR;
    CoreNode *left = node->binary.left, *decided = core_constant(program, node->line, is_or);
    CoreNode *test = core_binary(program, CORE_NOT_EQUAL, node->line, node->binary.right,
                                 core_constant(program, node->line, 0));
    if (holds_break(lifter, node->binary.right))
        mark(lifter, test);
    node->kind = CORE_IF;
    node->choice.condition = left;
    node->choice.then = is_or ? decided : test;
    node->choice.otherwise = is_or ? test : decided;
}

// A chain of `else if` is followed by a loop.
static CoreNode *lift_choice(Lifter *lifter, CoreNode *chain, const CoreVariable *result) {
    CoreProgram *program = lifter->program;
    CoreNode **link = &chain;
    while (*link && (*link)->kind == CORE_IF && holds_break(lifter, *link)) {
        CoreNode *node = *link;
        if (holds_break(lifter, node->choice.condition)) {
            *link = core_node(program, CORE_SEQUENCE, node->line);
            spill(lifter, *link, &node->choice.condition);
            vector_push(program->arena, &(*link)->sequence, node);
        }
        node->choice.then = lift(lifter, node->choice.then, result);
        link = &node->choice.otherwise;
        if (result && !*link)
            *link = core_constant(program, node->line, 0);
    }
    if (*link)
        *link = lift(lifter, *link, result);
    return chain;
}

// Gives a statement that does `result := node`, with no `break` inside an operand.
static CoreNode *lift(Lifter *lifter, CoreNode *node, const CoreVariable *result) {
    CoreProgram *program = lifter->program;
    if (!holds_break(lifter, node))
        return assign(program, result, node);
    if (node->kind == CORE_AND || node->kind == CORE_OR)
        turn_into_choice(lifter, node);
    switch (node->kind) {
    case CORE_BREAK: return node;
    case CORE_IF: return lift_choice(lifter, node, result);
    case CORE_SEQUENCE:
        FOR_EACH (item, &node->sequence)
            *item = lift(lifter, *item, item == &vector_last(&node->sequence) ? result : NULL);
        return node;
    default: break;
    }
    CoreNode *sequence = core_node(program, CORE_SEQUENCE, node->line);
    spill_operands(lifter, sequence, node);
    vector_push(program->arena, &sequence->sequence, assign(program, result, node));
    return sequence;
}

// `while c do b` becomes `while 1 do if c then b else break`.
static void move_condition_into_body(Lifter *lifter, CoreNode *loop) {
    CoreNode *choice = core_node(lifter->program, CORE_IF, loop->line);
    choice->choice.condition = loop->loop.condition;
    choice->choice.then = loop->loop.body;
    choice->choice.otherwise = core_node(lifter->program, CORE_BREAK, loop->line);
    mark(lifter, choice);
    loop->loop.condition = core_constant(lifter->program, loop->line, 1);
    loop->loop.body = choice;
}

void family_lift_breaks(CoreProgram *program, CoreRoutine *routine, Arena *arena) {
    Lifter lifter = {program, routine, .arena = arena};
    core_walk(arena, routine->body, NULL, find_breaks, &lifter);
    FOR_EACH (item, &lifter.loops) {
        CoreNode *loop = *item;
        if (loop->kind == CORE_WHILE && holds_break(&lifter, loop->loop.condition))
            move_condition_into_body(&lifter, loop);
        CoreNode **body = loop->kind == CORE_WHILE ? &loop->loop.body : &loop->count.body;
        *body = lift(&lifter, *body, NULL);
    }
}
