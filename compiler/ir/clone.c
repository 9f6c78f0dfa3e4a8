#include "compiler/ir/clone.h"

#include "compiler/ir/edit.h"
#include "compiler/ir/flow.h"

typedef struct {
    Function *into;
    const Value *call;
    bool changes_function;
    Mark mark; // its note on an original is the copy
} Cloner;

static IrObject *object_for(const Cloner *cloner, IrObject *object) {
    if (!object || !cloner->call || object->owner != cloner->call->call->callee)
        return object;
    if (object->kind == OBJECT_REFERENCE)
        return cloner->call->call->targets[object->parameter];
    IrObject *copy = ir_note(object, cloner->mark);
    if (!copy) {
        copy = ir_add_object(cloner->into->module, OBJECT_STACK, cloner->into, object->name,
                             object->size);
        copy->region = object->region;
        ir_annotate(object, cloner->mark, copy);
    }
    return copy;
}

static Value *value_for(const Cloner *cloner, Value *value) {
    if (cloner->changes_function && ir_has(value, FLOATING))
        return ir_floating(cloner->into, value->operation, object_for(cloner, value->object),
                           value->constant);
    Value *copy = ir_note(value, cloner->mark);
    return copy ? copy : value;
}

static CallDetails *clone_call(const Cloner *cloner, const Value *value) {
    Arena *arena = &cloner->into->module->arena;
    CallDetails *call = NEW(arena, CallDetails);
    *call = (CallDetails){value->call->callee, NEW_ARRAY(arena, IrObject *, value->operand_count)};
    for (uint32_t index = 0; index < value->operand_count; index++)
        call->targets[index] = object_for(cloner, value->call->targets[index]);
    return call;
}

// A phi gets its operands with the edges.
static Value *clone_value(const Cloner *cloner, const Value *value, Block *block) {
    if (value->operation == IR_PARAMETER && cloner->call)
        return ir_operand(cloner->call, (uint32_t)value->constant);
    Value *copy = ir_new_value(cloner->into, value->operation, value->operand_count);
    copy->line = value->line;
    copy->constant = value->constant;
    copy->range = value->range;
    copy->object = object_for(cloner, value->object);
    if (value->operation == IR_CALL)
        copy->call = clone_call(cloner, value);
    else if (value->operation == IR_COPY)
        copy->source = object_for(cloner, value->source);
    else if (value->operation == IR_CHECK)
        copy->text = value->text;
    else
        copy->field = value->field;
    for (uint32_t index = 0; value->operation != IR_PHI && index < value->operand_count; index++)
        ir_add_operand(cloner->into, copy, value_for(cloner, ir_operand(value, index)));
    ir_insert(copy, block, NULL);
    return copy;
}

static void clone_edges(const Cloner *cloner, const Block *block) {
    for (uint32_t slot = 0; slot < block->successor_count; slot++) {
        Block *target = block->successors[slot], *target_copy = ir_note(target, cloner->mark);
        ir_add_edge(cloner->into, ir_note(block, cloner->mark), target_copy ? target_copy : target);
        FOR_EACH_PHI (phi, target)
            ir_add_operand(cloner->into, value_for(cloner, phi),
                           value_for(cloner, ir_operand(phi, block->edge_indexes[slot])));
    }
}

static Copies clone(const Cloner *cloner, Blocks blocks) {
    FOR_EACH (item, &blocks) {
        Block *block = *item, *copy = ir_add_block(cloner->into);
        ir_annotate(block, cloner->mark, copy);
        copy->is_cold = block->is_cold || (cloner->call && cloner->call->block->is_cold);
        copy->trip_limit = block->trip_limit;
        copy->is_short = block->is_short;
        FOR_EACH_INSTRUCTION (value, block)
            ir_annotate(value, cloner->mark, clone_value(cloner, value, copy));
    }
    FOR_EACH (block, &blocks)
        clone_edges(cloner, *block);
    return (Copies){cloner->mark};
}

Copies ir_clone_blocks(Function *function, Blocks blocks) {
    return clone(&(Cloner){function, .mark = ir_new_mark(function->module)}, blocks);
}

Copies ir_clone_function(Function *into, const Function *body, const Value *call) {
    return clone(&(Cloner){into, call, true, ir_new_mark(into->module)}, body->blocks);
}

void ir_count_copied_calls(const Function *body) {
    FOR_EACH (block, &body->blocks)
        FOR_EACH_INSTRUCTION (value, *block)
            if (value->operation == IR_CALL)
                value->call->callee->call_count++;
}

Copies ir_inline_call(Function *caller, Value *call, const Function *body) {
    Block *block = call->block, *after = ir_add_block(caller);
    after->is_cold = block->is_cold;
    Copies copies = ir_clone_function(caller, body, call);
    ir_move_tail(caller, call->next, after);
    Value *result = ir_add_phi(caller, after);
    FOR_EACH (original, &body->blocks) {
        Block *copy = ir_block_copy(copies, *original);
        if (copy->last->operation != IR_RETURN)
            continue;
        Cursor at = {caller, copy, .line = copy->last->line};
        ir_add_operand(caller, result, ir_operand(copy->last, 0));
        ir_remove(copy->last);
        ir_emit_jump(&at, after);
    }
    ir_replace(call, result);
    caller->needs_clean_up = true;
    ir_emit_jump(&(Cursor){caller, block, .line = call->line},
                 ir_block_copy(copies, body->blocks.items[0]));
    return copies;
}

void ir_compact(Function *function) {
    ir_analyse(function);
    Function old = *function;
    old.blocks.items = arena_copy(&function->module->scratch, old.blocks.items,
                                  old.blocks.count * sizeof(Block *));
    function->pages = (CodePages){0};
    function->floating = (FloatingValues){0};
    function->blocks.count = function->value_count = 0;
    ir_clone_function(function, &old, NULL);
    pages_release(&function->module->pages, &old.pages);
}

void ir_redirect_to_copy(Function *function, Block *from, uint32_t slot, Block *copy) {
    Value *copy_phi = copy->first;
    FOR_EACH_PHI (phi, from->successors[slot]) {
        ir_add_operand(function, copy_phi, ir_operand(phi, from->edge_indexes[slot]));
        copy_phi = copy_phi->next;
    }
    ir_redirect_edge(function, from, slot, copy);
}
