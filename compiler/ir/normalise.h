// Brings code that our own front ends did not build into the form that the passes rely on.
//
// Such code may have any control flow, and what it says about aliasing is not believed. Its memory
// is flat, with one rule, which is C's: an address that is computed from an object's stays within
// that object. All that is made here belongs to the module.
#pragma once

#include "base/diagnostics.h"
#include "compiler/ir/ir.h"

// Before `ir_normalise`, a global or a local is a variable whether or not it has a place yet.
enum { IR_UNPLACED = INT32_MAX };

static inline void ir_leave_unplaced(IrObject *object) {
    object->is_variable = true;
    object->offset = IR_UNPLACED;
}

// The address of a new word of the stack, which `ir_normalise` turns into values.
Value *ir_new_slot(Function *function);

// Each block ends in its terminator, each instruction has its operands, and the definition of a
// value is on every path to its uses. False after reporting that a limit is passed, at a line of
// `source`.
bool ir_normalise(Module *module, const Source *source, Diagnostics *diagnostics);

// The steps of that.
// normalise_flow.c: a reducible graph, loops with a preheader and a latch, and SSA form.
void ir_normalise_flow(Function *function);
// normalise_memory.c. Replaces `frame`, `stack`, `globals` and `outer` by addresses in ordinary
// objects, and places the variables. Gives the line of a function whose frame, or of the main
// program if the globals, are too large; else 0.
uint32_t ir_place_variables(Module *module, IrObject *memory);
// Makes each access name the object that it is known to be in, or else `memory`.
void ir_infer_objects(Module *module, IrObject *memory);

// Whether the function takes the address of one of its own objects.
bool ir_uses_own_objects(const Function *function);
