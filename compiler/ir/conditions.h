// What the branches that dominate a block say about its values. Nothing is allocated.
#pragma once

#include "compiler/ir/ir.h"

// A comparison that is known to hold.
typedef struct {
    IrOperation operation;
    Value *left, *right;
} Fact;

// What is known when `condition` holds, or when it does not. False if it is no comparison.
bool ir_fact_of(const Value *condition, bool holds, Fact *fact);
// What is known on an edge, and on entering a block that has only one.
bool ir_edge_fact(const Block *from, uint32_t slot, Fact *fact);
bool ir_entry_fact(const Block *block, Fact *fact);

// The facts of the nearest dominators of a block, itself included. Gives their number.
enum { NEARBY_FACT_LIMIT = 12 };
uint32_t ir_nearby_facts(const Block *block, Fact facts[NEARBY_FACT_LIMIT]);

// From those facts and from the ranges of the values.
Range ir_range_in(const Block *block, const Value *value);
bool ir_holds_in(const Block *block, Fact wanted);
