// Making and changing instructions, blocks and edges. All that is made belongs to the module.
#pragma once

#include "compiler/core/faults.h"
#include "compiler/ir/ir.h"

// Where new instructions go: before `before`, or at the end of the block if that is NULL.
typedef struct {
    Function *function;
    Block *block;
    Value *before;
    uint32_t line;
    Map *computed; // if not NULL, `ir_compute` makes each value only once
} Cursor;

static inline Cursor ir_before(Function *function, Value *value) {
    return (Cursor){function, value->block, value, value->line, NULL};
}

// After the instruction, or after all the phis if it is one.
Cursor ir_after(Function *function, Value *value);
// After the phis of a block that has its last instruction.
Cursor ir_at_start(Function *function, Block *block);

// An instruction in no block yet, with room for that many operands.
Value *ir_new_value(Function *function, IrOperation operation, uint32_t operand_capacity);
void ir_add_operand(Function *function, Value *value, Value *operand);
void ir_insert(Value *value, Block *block, Value *before);
void ir_remove(Value *value);
void ir_move_before(Value *value, Value *before);
// Removes `old`, whose uses become uses of `replacement`.
void ir_replace(Value *old, Value *replacement);

// Operands that the operation does not take are NULL.
Value *ir_emit(const Cursor *at, IrOperation operation, Value *first, Value *second);
Value *ir_emit_select(const Cursor *at, Value *condition, Value *if_true, Value *if_false);
Value *ir_emit_load(const Cursor *at, IrObject *object, Value *address, int32_t offset);
Value *ir_emit_store(const Cursor *at, IrObject *object, Value *address, int32_t offset,
                     Value *stored);
// The two values are those that the fault's message shows, or NULL.
Value *ir_emit_check(const Cursor *at, Value *condition, CoreFault fault, Value *first,
                     Value *second);
// Its operands are still to be added.
Value *ir_add_phi(Function *function, Block *block);

Block *ir_add_block(Function *function);
// The caller adds an operand to each phi of the blocks that gain a predecessor.
void ir_emit_jump(const Cursor *at, Block *target);
void ir_emit_branch(const Cursor *at, Value *condition, Block *if_true, Block *if_false);
void ir_add_edge(Function *function, Block *from, Block *to);
void ir_redirect_edge(Function *function, Block *from, uint32_t slot, Block *to);

// Leaves the block without a last instruction and without successors.
void ir_remove_terminator(Function *function, Block *block);
// Turns the block's branch into a jump to one of its successors.
void ir_keep_edge(Function *function, Block *block, uint32_t slot);
// Puts a new, empty block on the edge.
Block *ir_split_edge(Function *function, Block *from, uint32_t slot);
// Moves the instructions from `first` on, and the edges that follow them, to the end of `into`.
void ir_move_tail(Function *function, Value *first, Block *into);

// Which of the successors of `from` is `to`.
static inline uint32_t ir_slot_of(const Block *from, const Block *to) {
    return from->successors[0] == to ? 0 : 1;
}

// What the phi gives when control comes from that predecessor.
static inline Value *ir_incoming(const Value *phi, const Block *from) {
    return ir_operand(phi, from->edge_indexes[ir_slot_of(from, phi->block)]);
}

static inline void ir_set_incoming(Value *phi, const Block *from, Value *value) {
    phi->operands[from->edge_indexes[ir_slot_of(from, phi->block)]] = value;
}
