// Which accesses may touch the same word, and what each function or loop may read and write.
//
// Objects are put in regions: a reference is in the same one as all that is ever passed for it
// (Steensgaard's analysis). Results are kept in objects and functions. They stay true, if less
// precise, until code moves from one function to another.
#pragma once

#include "compiler/ir/ir.h"

// Also removes the functions that are never called.
void ir_find_effects(Module *module);

// Adds what the instruction may do.
void ir_add_effects(IrEffects *effects, const Value *value);
void ir_merge_effects(IrEffects *into, const IrEffects *from);

typedef struct {
    IrEffects effects;
    bool has_checks, has_calls;
} LoopEffects;

// By the index of each loop, inner loops included. The array lives in the scratch arena.
LoopEffects *ir_find_loop_effects(Function *function);

static inline bool ir_regions_have(const Regions *regions, const IrObject *object) {
    return regions->words[object->region / 64 % REGION_WORDS] >> object->region % 64 & 1;
}

// Whether a call does nothing but compute its result from its arguments, or fail.
bool ir_is_pure(const Function *function);

bool ir_may_overlap(const IrObject *left, const IrObject *right);
// These two take loads and stores.
bool ir_may_alias(const Value *left, const Value *right);

// Whether the value loads a record's field, and could not fail at the end of that block, since
// another of its fields has just been accessed.
bool ir_is_safe_field_load(const Value *value, const Block *block);

static inline bool ir_same_address(const Value *left, const Value *right) {
    return left->constant == right->constant && ir_operand(left, 0) == ir_operand(right, 0);
}

static inline bool ir_is_access(const Value *value) {
    return value->operation == IR_LOAD || value->operation == IR_STORE;
}
