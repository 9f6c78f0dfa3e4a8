// Two steps that make an LR table smaller. The result lives in the arena given.
//
// First a shift into a state that can only reduce, by one rule, becomes a "shift and reduce", and
// that state goes. Then rows that agree wherever both have an action are merged, for terminals and
// for nonterminals apart; each state keeps two row pointers, and a bit for each valid terminal.
#pragma once

#include "workbench/grammar/lr/automaton.h"

typedef struct {
    uint32_t symbol;
    LrAction action;      // a goto is a shift here
    bool is_shift_reduce; // then `action.number` is the rule
} CompactCell;

typedef struct {
    Numbers states;            // that share the row
    VECTOR(CompactCell) cells; // by symbol
} CompactRow;

typedef VECTOR(CompactRow) CompactRows;

typedef struct {
    CompactRows rows; // after the first step
    CompactRows terminal_rows, nonterminal_rows;
    uint32_t entry_size; // in bytes, as the three sizes are
    uint64_t original_size, shift_reduce_size, merged_size;
} Compaction;

Compaction lr_compact(Arena *arena, const LrAutomaton *automaton);
