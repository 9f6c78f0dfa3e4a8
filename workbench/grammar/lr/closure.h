// The closure of a kernel: all the items of a state. One LrClosure serves for state after state,
// and lives in the arena given.
#pragma once

#include "workbench/grammar/lr/automaton.h"

typedef struct {
    Arena *arena;
    const GrammarSets *sets;
    LrState state;
    Numbers items;        // the kernel, then the rules of each nonterminal met
    Numbers nonterminals; // those met
    bool *is_met, *is_pending;
    // All the rules of one nonterminal have the same lookaheads, so these are by symbol.
    Bitset *lookaheads;
    Numbers pending;
} LrClosure;

LrClosure closure_create(Arena *arena, const GrammarSets *sets);
// Finds the lookaheads too, if the kernel has its own.
void closure_compute(LrClosure *closure, const LrState *state);
// Of the item at `index` in `items`.
Bitset closure_lookaheads(const LrClosure *closure, uint32_t index);
