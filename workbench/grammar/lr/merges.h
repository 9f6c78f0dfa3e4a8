// Which states of canonical LR(1) make each state of LALR(1). They live in the arena given.
#pragma once

#include "workbench/grammar/lr/automaton.h"

// A cell in which merging brings two reductions together.
typedef struct {
    uint32_t terminal;
    Numbers rules;
} MergeConflict;

typedef struct {
    Numbers members; // the LR(1) states that have its items
    VECTOR(MergeConflict) conflicts;
} Merge;

// By LALR state.
Merge *lr_merges(Arena *arena, const LrAutomaton *lalr, const LrAutomaton *canonical);
