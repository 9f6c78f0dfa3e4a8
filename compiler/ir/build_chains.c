// The nodes that can form a long chain (see core.h): operators, choices and sequences.
//
// A task builds a part of one node. It does not recurse into the child that continues the chain.
// It pushes a task for the rest of its own work, then a task for that child, which so runs first
// and leaves its value in `result`.
#include "compiler/core/children.h"
#include "compiler/ir/builder.h"

typedef void BuildStep(Builder *builder, const BuildTask *task);

struct BuildTask {
    BuildStep *step;
    const CoreNode *node;
    bool is_wanted;
    uint32_t index;            // in a sequence
    Block *if_true, *if_false; // where a condition leads
    Block *next;               // where the work goes on
    Value *value;              // of a choice's first branch
};

static BuildStep start_node;

static void push(Builder *builder, BuildTask task) {
    vector_push(&builder->module->scratch, &builder->tasks, task);
}

static void push_node(Builder *builder, const CoreNode *node, bool is_wanted) {
    push(builder, (BuildTask){start_node, node, .is_wanted = is_wanted});
}

// Conditions.

static void branch_on_result(Builder *builder, const BuildTask *task) {
    build_branch_on(builder, builder->result, task->if_true, task->if_false);
}

static void branch_on_right(Builder *builder, const BuildTask *task) {
    build_start(builder, task->next);
    build_branch(builder, task->node->binary.right, task->if_true, task->if_false);
}

static void start_branch(Builder *builder, const BuildTask *task) {
    const CoreNode *node = task->node;
    Block *if_true = task->if_true, *if_false = task->if_false;
    if (node->kind == CORE_NOT) {
        build_statement_mark(builder, node);
        build_branch(builder, node->operand, if_false, if_true);
    } else if (node->kind == CORE_AND || node->kind == CORE_OR) {
        build_statement_mark(builder, node);
        Block *undecided = build_block(builder);
        push(builder, (BuildTask){branch_on_right, node, .if_true = if_true, .if_false = if_false,
                                  .next = undecided});
        push(builder, (BuildTask){start_branch, node->binary.left,
                                  .if_true = node->kind == CORE_AND ? undecided : if_true,
                                  .if_false = node->kind == CORE_AND ? if_false : undecided});
    } else {
        push(builder, (BuildTask){branch_on_result, .if_true = if_true, .if_false = if_false});
        push_node(builder, node, true);
    }
}

// Choices. CORE_AND and CORE_OR choose between 1 and 0.

// Ends the first branch, which gave `value`, and starts the second.
static void turn_to_second(Builder *builder, BuildTask *choice, Value *value) {
    choice->value = value;
    ir_emit_jump(&builder->at, choice->next);
    build_start(builder, choice->if_false);
}

static void join_branches(Builder *builder, const BuildTask *choice) {
    ir_emit_jump(&builder->at, choice->next);
    build_start(builder, choice->next);
    builder->result = choice->is_wanted
                          ? ir_emit(&builder->at, IR_PHI, choice->value, builder->result)
                          : build_constant(builder, 0);
}

static BuildTask new_choice(Builder *builder, BuildStep *step, const CoreNode *node,
                            bool is_wanted) {
    BuildTask choice = {step, node, .is_wanted = is_wanted};
    choice.if_true = build_block(builder);
    choice.if_false = build_block(builder);
    choice.next = build_block(builder);
    return choice;
}

static void start_if(Builder *builder, const CoreNode *node, bool is_wanted) {
    BuildTask choice =
        new_choice(builder, join_branches, node, is_wanted && node->choice.otherwise);
    build_branch(builder, node->choice.condition, choice.if_true, choice.if_false);
    build_start(builder, choice.if_true);
    turn_to_second(builder, &choice, build_node(builder, node->choice.then, choice.is_wanted));
    push(builder, choice);
    if (node->choice.otherwise)
        push_node(builder, node->choice.otherwise, is_wanted);
    else
        builder->result = build_constant(builder, 0);
}

static void finish_logical(Builder *builder, const BuildTask *task) {
    BuildTask choice = *task;
    build_start(builder, choice.if_true);
    turn_to_second(builder, &choice, build_constant(builder, 1));
    builder->result = build_constant(builder, 0);
    join_branches(builder, &choice);
}

static void start_logical(Builder *builder, const CoreNode *node, bool is_wanted) {
    BuildTask choice = new_choice(builder, finish_logical, node, is_wanted);
    push(builder, choice);
    choice.step = start_branch;
    push(builder, choice);
}

// Sequences and operations.

static void continue_sequence(Builder *builder, const BuildTask *task) {
    const CoreNodes *nodes = &task->node->sequence;
    if (nodes->count == 0) {
        builder->result = build_constant(builder, 0);
        return;
    }
    bool is_last = task->index + 1 == nodes->count;
    if (!is_last)
        push(builder,
             (BuildTask){continue_sequence, task->node, task->is_wanted, .index = task->index + 1});
    push_node(builder, nodes->items[task->index], task->is_wanted && is_last);
}

static void finish_operation(Builder *builder, const BuildTask *task) {
    builder->result = task->node->kind == CORE_BINARY
                          ? build_binary(builder, task->node, builder->result)
                          : build_builtin(builder, task->node, builder->result);
}

static void start_operation(Builder *builder, const CoreNode *node, const CoreNode *first) {
    push(builder, (BuildTask){finish_operation, .node = node});
    push_node(builder, first, true);
}

// Any node.

static bool can_chain(const CoreNode *node) {
    return node->kind == CORE_BINARY || node->kind == CORE_AND || node->kind == CORE_OR ||
           node->kind == CORE_SEQUENCE || node->kind == CORE_IF ||
           (node->kind == CORE_BUILTIN && node->call.arguments.count > 0);
}

static Value *build_by_recursion(Builder *builder, const CoreNode *node, bool is_wanted) {
    builder->at.line = node->line;
    if (node->kind != CORE_WHILE) // its mark goes with its test, after the body
        build_statement_mark(builder, node);
    return node->kind > CORE_SEQUENCE ? build_control(builder, node, is_wanted)
                                      : build_expression(builder, node);
}

static void start_node(Builder *builder, const BuildTask *task) {
    const CoreNode *node = task->node;
    if (!can_chain(node)) {
        builder->result = build_by_recursion(builder, node, task->is_wanted);
        return;
    }
    builder->at.line = node->line;
    if (node->kind == CORE_AND || node->kind == CORE_OR)
        return start_logical(builder, node, task->is_wanted);
    build_statement_mark(builder, node);
    if (node->kind == CORE_SEQUENCE)
        continue_sequence(builder, task);
    else if (node->kind == CORE_IF)
        start_if(builder, node, task->is_wanted);
    else
        start_operation(builder, node, core_child(node, 0));
}

// Runs the task, and all those that it leads to.
static void run(Builder *builder, BuildTask *task) {
    uint32_t base = builder->tasks.count;
    task->step(builder, task);
    while (builder->tasks.count > base) {
        *task = vector_pop(&builder->tasks);
        task->step(builder, task);
    }
}

Value *build_node(Builder *builder, const CoreNode *node, bool is_wanted) {
    if (!can_chain(node))
        return build_by_recursion(builder, node, is_wanted);
    run(builder, &(BuildTask){start_node, node, .is_wanted = is_wanted});
    return builder->result;
}

Value *build_value(Builder *builder, const CoreNode *node) {
    return build_node(builder, node, true);
}

void build_branch(Builder *builder, const CoreNode *condition, Block *if_true, Block *if_false) {
    run(builder, &(BuildTask){start_branch, condition, .if_true = if_true, .if_false = if_false});
}
