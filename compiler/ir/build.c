#include "compiler/ir/build.h"

#include "compiler/core/quote.h"
#include "compiler/ir/builder.h"
#include "compiler/ir/flow.h"

enum { STATEMENT_TEXT_LIMIT = 100 };

Block *build_block(Builder *builder) {
    return ir_add_block(builder->at.function);
}

void build_start(Builder *builder, Block *block) {
    block->position = builder->block_count++;
    builder->at.block = block;
}

// The code that follows still needs a block. That block is unreachable, and is removed later.
static void start_unreachable(Builder *builder) {
    build_start(builder, build_block(builder));
}

void build_unreachable(Builder *builder) {
    ir_emit(&builder->at, IR_UNREACHABLE, NULL, NULL);
    start_unreachable(builder);
}

static void continue_in(Builder *builder, Block *block) {
    ir_emit_jump(&builder->at, block);
    build_start(builder, block);
}

void build_statement_mark(Builder *builder, const CoreNode *node) {
    builder->at.line = node->line;
    if (builder->module->is_optimised || !core_is_statement(node))
        return;
    const Source *source = builder->program->source;
    Value *mark = ir_emit(&builder->at, IR_STATEMENT, NULL, NULL);
    mark->line = source_line_number(source, node->statement_start);
    uint32_t end = MINIMUM(node->statement_end, source_line(source, mark->line).end);
    mark->text = core_quote(&builder->module->arena, (Span){source, node->statement_start, end},
                            STATEMENT_TEXT_LIMIT);
}

void build_branch_on(Builder *builder, Value *value, Block *if_true, Block *if_false) {
    if (ir_is_constant(value)) {
        ir_emit_jump(&builder->at, value->constant ? if_true : if_false);
        return;
    }
    if (!ir_has(value, COMPARES))
        value = build_operation(builder, IR_NOT_EQUAL, value, build_constant(builder, 0));
    ir_emit_branch(&builder->at, value, if_true, if_false);
}

static void loop_body(Builder *builder, const CoreNode *body, Block *exit) {
    Block *outer_exit = builder->loop_exit;
    builder->loop_exit = exit;
    build_node(builder, body, false);
    builder->loop_exit = outer_exit;
}

// With its test after the body, a loop takes one branch for each iteration, and no jump.
static void while_loop(Builder *builder, const CoreNode *node) {
    Block *body = build_block(builder), *test = build_block(builder), *exit = build_block(builder);
    ir_emit_jump(&builder->at, test);
    build_start(builder, body);
    loop_body(builder, node->loop.body, exit);
    continue_in(builder, test);
    if (!core_is_statement(node->loop.condition))
        build_statement_mark(builder, node);
    Block *outer_exit = builder->loop_exit;
    builder->loop_exit = exit;
    build_branch(builder, node->loop.condition, body, exit);
    builder->loop_exit = outer_exit;
    build_start(builder, exit);
}

static void repeat_loop(Builder *builder, const CoreNode *node) {
    Block *body = build_block(builder), *latch = build_block(builder), *exit = build_block(builder);
    continue_in(builder, body);
    loop_body(builder, node->loop.body, exit);
    build_branch(builder, node->loop.condition, exit, latch);
    build_start(builder, latch);
    ir_emit_jump(&builder->at, body);
    build_start(builder, exit);
}

// The loop continues while the counter, before its step, has not reached this limit. This test is
// exact, since it has no sum that could wrap around.
static Value *limit_for(Builder *builder, Value *last, int32_t step) {
    int32_t slack = step > 0 ? step - 1 : step + 1;
    if (slack == 0)
        return last;
    Value *extreme = build_constant(builder, (step > 0 ? INT32_MIN : INT32_MAX) + slack);
    Value *is_beyond = build_operation(builder, step > 0 ? IR_LESS : IR_GREATER, last, extreme);
    if (!ir_is_constant(is_beyond))
        last = ir_emit_select(&builder->at, is_beyond, extreme, last);
    else if (is_beyond->constant)
        last = extreme;
    return build_operation(builder, IR_SUBTRACT, last, build_constant(builder, slack));
}

static void for_loop(Builder *builder, const CoreNode *node) {
    const CoreVariable *counter = node->count.counter;
    int32_t step = node->count.step;
    Value *first = build_value(builder, node->count.first);
    Value *last = build_value(builder, node->count.last);
    build_store(builder, build_variable_place(builder, counter), first);
    Block *preheader = build_block(builder), *body = build_block(builder);
    Block *exit = build_block(builder);
    IrOperation enters = step > 0 ? IR_LESS_EQUAL : IR_GREATER_EQUAL;
    build_branch_on(builder, build_operation(builder, enters, first, last), preheader, exit);
    build_start(builder, preheader);
    Value *limit = limit_for(builder, last, step);
    continue_in(builder, body);
    loop_body(builder, node->count.body, exit);

    build_statement_mark(builder, node);
    MemoryPlace place = build_variable_place(builder, counter);
    Value *current = build_load(builder, place);
    Value *continues = build_operation(builder, step > 0 ? IR_LESS : IR_GREATER, current, limit);
    build_store(builder, place,
                build_operation(builder, IR_ADD, current, build_constant(builder, step)));
    ir_emit_branch(&builder->at, continues, body, exit);
    build_start(builder, exit);
}

// Static memory starts at 0, so outside its loops the main program has nothing to clear.
static void clear_variables(Builder *builder, const CoreNode *block) {
    if (ir_is_main(builder->at.function) && !builder->loop_exit)
        return;
    FOR_EACH (variable, &block->block.zeroed)
        build_clear(builder, build_own_place(builder, *variable), (*variable)->type->size);
}

// Builds all but the last node of a sequence, and gives that one.
static const CoreNode *build_all_but_last(Builder *builder, const CoreNodes *sequence) {
    for (uint32_t index = 0; index + 1 < sequence->count; index++)
        build_node(builder, sequence->items[index], false);
    return sequence->count ? vector_last(sequence) : NULL;
}

static void return_node(Builder *builder, const CoreNode *node);

// Builds all but the `otherwise` branch, and gives that one.
static const CoreNode *return_from_then(Builder *builder, const CoreNode *node) {
    Block *then = build_block(builder), *otherwise = build_block(builder);
    build_branch(builder, node->choice.condition, then, otherwise);
    build_start(builder, then);
    if (!node->choice.otherwise)
        build_node(builder, node->choice.then, false);
    return_node(builder, node->choice.otherwise ? node->choice.then : NULL);
    build_start(builder, otherwise);
    return node->choice.otherwise;
}

// Each branch of a choice gets its own return, so that a call there is plainly a tail call.
static void return_node(Builder *builder, const CoreNode *node) {
    while (node &&
           (node->kind == CORE_SEQUENCE || node->kind == CORE_BLOCK || node->kind == CORE_IF)) {
        build_statement_mark(builder, node);
        if (node->kind == CORE_BLOCK)
            clear_variables(builder, node);
        node = node->kind == CORE_SEQUENCE ? build_all_but_last(builder, &node->sequence)
               : node->kind == CORE_BLOCK  ? node->block.body
                                           : return_from_then(builder, node);
    }
    Value *result = node ? build_value(builder, node) : build_constant(builder, 0);
    ir_emit(&builder->at, IR_RETURN, result, NULL);
}

Value *build_control(Builder *builder, const CoreNode *node, bool is_wanted) {
    switch (node->kind) {
    case CORE_BLOCK:
        clear_variables(builder, node);
        return build_node(builder, node->block.body, is_wanted);
    case CORE_WHILE: while_loop(builder, node); break;
    case CORE_REPEAT: repeat_loop(builder, node); break;
    case CORE_FOR: for_loop(builder, node); break;
    case CORE_BREAK:
        ir_emit_jump(&builder->at, builder->loop_exit);
        start_unreachable(builder);
        break;
    default: return_node(builder, node->operand); start_unreachable(builder);
    }
    return build_constant(builder, 0);
}

static void declare(Builder *builder, const CoreRoutine *routine) {
    Function *function = ir_add_function(builder->module, routine->name);
    function->line = routine->first_line;
    function->has_result = routine->has_result;
    function->parameter_count = core_has_static_link(routine);
    FOR_EACH (parameter, &routine->parameters)
        function->parameter_count += core_variable_size(*parameter) / CORE_WORD;
}

static void receive_parameters(Builder *builder, const CoreRoutine *routine) {
    for (uint32_t index = 0; index < builder->at.function->parameter_count; index++)
        ir_emit(&builder->at, IR_PARAMETER, NULL, NULL)->constant = (int32_t)index;
    Value *next = builder->at.block->first;
    if (core_has_static_link(routine)) {
        build_store(builder, build_object_place(builder, builder->links[routine->id]), next);
        next = next->next;
    }
    FOR_EACH (parameter, &routine->parameters) {
        const VariableObjects *objects = &builder->variables[(*parameter)->id];
        if (objects->target)
            objects->target->parameter = (uint32_t)next->constant;
        MemoryPlace place = build_object_place(builder, objects->own);
        for (; place.offset < (int32_t)objects->own->size; place.offset += CORE_WORD) {
            if (place.offset > 0)
                next->range = IR_LENGTHS;
            build_store(builder, place, next);
            next = next->next;
        }
    }
}

static void define(Builder *builder, const CoreRoutine *routine) {
    Function *function = builder->module->functions.items[routine->id];
    builder->routine = routine;
    builder->at = (Cursor){function, .line = routine->first_line};
    build_start(builder, build_block(builder));
    receive_parameters(builder, routine);
    build_node(builder, routine->body, false);
    builder->at.line = routine->last_line;
    Value *zero = build_constant(builder, 0);
    if (routine->has_result)
        build_check(builder, zero, CORE_FAULT_NO_RESULT, routine->name, NULL, NULL);
    ir_emit(&builder->at, routine->has_result ? IR_UNREACHABLE : IR_RETURN,
            routine->has_result ? NULL : zero, NULL);
    ir_analyse(function);
}

void ir_build(const CoreProgram *program, Module *module) {
    Builder builder = {.program = program, .module = module};
    builder.variables = NEW_ARRAY(&module->scratch, VariableObjects, program->variables.count);
    builder.links = NEW_ARRAY(&module->scratch, IrObject *, program->routines.count);
    module->file = program->source->name;
    FOR_EACH (routine, &program->routines)
        declare(&builder, *routine);
    build_variable_objects(&builder);
    FOR_EACH (routine, &program->routines)
        define(&builder, *routine);
    arena_reset(&module->scratch);
}
