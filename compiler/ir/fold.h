// Constant folding and algebraic simplification, from an operation's operands alone. Any new
// instruction is inserted at the cursor.
#pragma once

#include "compiler/ir/edit.h"

// NULL if the operation is simplest as it is.
Value *ir_fold(const Cursor *at, IrOperation operation, Value *left, Value *right);
// The same for an instruction of any kind, which it may also simplify in place.
Value *ir_fold_instruction(Function *function, Value *value);

// The simplest form, or else a new instruction.
Value *ir_compute(const Cursor *at, IrOperation operation, Value *left, Value *right);
Value *ir_compute_constant(const Cursor *at, IrOperation operation, Value *left, int32_t right);

// An address that is known before the run, and to which a constant can be added.
static inline bool ir_is_fixed_address(const Value *value) {
    return value->operation == IR_GLOBALS || value->operation == IR_STACK ||
           (value->operation == IR_ADDRESS && value->object->kind != OBJECT_STRING);
}
