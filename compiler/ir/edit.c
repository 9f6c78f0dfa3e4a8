#include "compiler/ir/edit.h"

Cursor ir_at_start(Function *function, Block *block) {
    Value *first = block->first;
    while (first->operation == IR_PHI || first->operation == IR_PARAMETER)
        first = first->next;
    return ir_before(function, first);
}

Cursor ir_after(Function *function, Value *value) {
    if (value->operation == IR_PHI || value->operation == IR_PARAMETER)
        return ir_at_start(function, value->block);
    return (Cursor){function, value->block, value->next, value->line, NULL};
}

Value *ir_new_value(Function *function, IrOperation operation, uint32_t operand_capacity) {
    Value *value = ir_allocate(function, sizeof(Value) + operand_capacity * sizeof(Value *));
    value->operation = operation;
    value->id = function->value_count++;
    value->operands = (Value **)(value + 1);
    value->operand_capacity = operand_capacity;
    value->range = RANGE_FULL;
    return value;
}

void ir_add_operand(Function *function, Value *value, Value *operand) {
    if (value->operand_count == value->operand_capacity)
        value->operands = vector_grow(&function->module->arena, value->operands,
                                      &value->operand_capacity, sizeof(Value *));
    value->operands[value->operand_count++] = operand;
}

void ir_insert(Value *value, Block *block, Value *before) {
    value->block = block;
    value->next = before;
    value->previous = before ? before->previous : block->last;
    *(value->previous ? &value->previous->next : &block->first) = value;
    *(before ? &before->previous : &block->last) = value;
}

void ir_remove(Value *value) {
    *(value->previous ? &value->previous->next : &value->block->first) = value->next;
    *(value->next ? &value->next->previous : &value->block->last) = value->previous;
}

void ir_move_before(Value *value, Value *before) {
    ir_remove(value);
    ir_insert(value, before->block, before);
}

void ir_replace(Value *old, Value *replacement) {
    ir_remove(old);
    old->replacement = replacement;
}

Value *ir_emit(const Cursor *at, IrOperation operation, Value *first, Value *second) {
    int8_t expected = ir_operations[operation].operand_count;
    Value *value = ir_new_value(at->function, operation, expected == VARIADIC ? 2 : expected);
    value->line = at->line;
    if (first)
        value->operands[value->operand_count++] = first;
    if (second)
        value->operands[value->operand_count++] = second;
    ir_insert(value, at->block, at->before);
    return value;
}

Value *ir_emit_select(const Cursor *at, Value *condition, Value *if_true, Value *if_false) {
    Value *select = ir_emit(at, IR_SELECT, condition, if_true);
    ir_add_operand(at->function, select, if_false);
    return select;
}

Value *ir_emit_load(const Cursor *at, IrObject *object, Value *address, int32_t offset) {
    Value *load = ir_emit(at, IR_LOAD, address, NULL);
    load->object = object;
    load->constant = offset;
    return load;
}

Value *ir_emit_store(const Cursor *at, IrObject *object, Value *address, int32_t offset,
                     Value *stored) {
    Value *store = ir_emit(at, IR_STORE, address, stored);
    store->object = object;
    store->constant = offset;
    return store;
}

Value *ir_emit_check(const Cursor *at, Value *condition, CoreFault fault, Value *first,
                     Value *second) {
    Value *zero = ir_constant(at->function, 0);
    Value *check = ir_emit(at, IR_CHECK, condition, first ? first : zero);
    ir_add_operand(at->function, check, second ? second : zero);
    check->constant = fault;
    return check;
}

Value *ir_add_phi(Function *function, Block *block) {
    Value *phi = ir_new_value(function, IR_PHI, MAXIMUM(block->predecessors.count, 2));
    phi->line = block->first ? block->first->line : 0;
    ir_insert(phi, block, block->first);
    return phi;
}

Block *ir_add_block(Function *function) {
    // Nearly every block has one or two predecessors, which are kept right after it.
    Block *block = ir_allocate(function, sizeof(Block) + 2 * sizeof(Block *));
    block->predecessors = (Blocks){.items = (Block **)(block + 1), .capacity = 2};
    vector_push(&function->module->arena, &function->blocks, block);
    function->is_analysed = false;
    return block;
}

static void attach_edge(Function *function, Block *from, uint32_t slot, Block *to) {
    from->successors[slot] = to;
    from->edge_indexes[slot] = to->predecessors.count;
    vector_push(&function->module->arena, &to->predecessors, from);
    function->is_analysed = false;
}

// The last predecessor takes the place that is freed, in the list and in each phi.
static void detach_edge(Function *function, Block *from, uint32_t slot) {
    Block *to = from->successors[slot];
    uint32_t index = from->edge_indexes[slot], last = to->predecessors.count - 1;
    from->successors[slot] = NULL;
    Block *moved = to->predecessors.items[index] = vector_pop(&to->predecessors);
    for (uint32_t other = 0; other < moved->successor_count; other++)
        if (moved->successors[other] == to && moved->edge_indexes[other] == last)
            moved->edge_indexes[other] = index;
    FOR_EACH_PHI (phi, to)
        phi->operands[index] = phi->operands[--phi->operand_count];
    function->is_analysed = false;
}

void ir_add_edge(Function *function, Block *from, Block *to) {
    attach_edge(function, from, from->successor_count++, to);
}

void ir_redirect_edge(Function *function, Block *from, uint32_t slot, Block *to) {
    detach_edge(function, from, slot);
    attach_edge(function, from, slot, to);
}

void ir_emit_jump(const Cursor *at, Block *target) {
    ir_emit(at, IR_JUMP, NULL, NULL);
    ir_add_edge(at->function, at->block, target);
}

void ir_emit_branch(const Cursor *at, Value *condition, Block *if_true, Block *if_false) {
    ir_emit(at, IR_BRANCH, condition, NULL);
    ir_add_edge(at->function, at->block, if_true);
    ir_add_edge(at->function, at->block, if_false);
}

void ir_remove_terminator(Function *function, Block *block) {
    for (; block->successor_count > 0; block->successor_count--)
        detach_edge(function, block, block->successor_count - 1);
    ir_remove(block->last);
}

void ir_keep_edge(Function *function, Block *block, uint32_t slot) {
    detach_edge(function, block, 1 - slot);
    block->successors[0] = block->successors[slot];
    block->edge_indexes[0] = block->edge_indexes[slot];
    block->successors[1] = NULL;
    block->successor_count = 1;
    block->last->operation = IR_JUMP;
    block->last->operand_count = 0;
}

// The edge keeps its place among the predecessors of its target, so no phi changes.
static void move_edge(Block *from, uint32_t slot, Block *to) {
    uint32_t new_slot = to->successor_count++;
    to->successors[new_slot] = from->successors[slot];
    to->edge_indexes[new_slot] = from->edge_indexes[slot];
    from->successors[slot]->predecessors.items[from->edge_indexes[slot]] = to;
    from->successors[slot] = NULL;
}

Block *ir_split_edge(Function *function, Block *from, uint32_t slot) {
    Block *middle = ir_add_block(function);
    middle->position = from->position;
    middle->is_cold = from->is_cold || from->successors[slot]->is_cold;
    ir_emit(&(Cursor){function, middle, .line = from->last->line}, IR_JUMP, NULL, NULL);
    move_edge(from, slot, middle);
    attach_edge(function, from, slot, middle);
    return middle;
}

void ir_move_tail(Function *function, Value *first, Block *into) {
    Block *from = first->block;
    for (Value *value = first, *next; value; value = next) {
        next = value->next;
        ir_remove(value);
        ir_insert(value, into, NULL);
    }
    for (uint32_t slot = 0; slot < from->successor_count; slot++)
        move_edge(from, slot, into);
    from->successor_count = 0;
    function->is_analysed = false;
}
