// The ways into the states of an LR automaton, and the shortest stack on which two actions of one
// cell are both real: each of them leads to acceptance. Everything lives in the arena given.
#pragma once

#include "workbench/common/search.h"
#include "workbench/grammar/lr/closure.h"

// In steps of the searches, for all the conflicts of a table together.
enum { PREFIX_EFFORT = 30000000, COUNTEREXAMPLE_EFFORT = 2000000 };

typedef struct {
    const LrAutomaton *automaton;
    // A node is a state, and an edge is a transition's symbol, as long as its shortest word.
    Search search;
    Numbers *predecessors; // by state, the nearest first
    Numbers *items;        // by state, once they are needed
    LrClosure closure;
    uint64_t prefix_effort, counterexample_effort; // what is left
} LrPaths;

LrPaths lr_paths(Arena *arena, const LrAutomaton *automaton);

// The symbol that leads into a state, and the length of the shortest input that does.
static inline const Arrival *lr_way_in(const LrPaths *paths, uint32_t state) {
    return search_arrival(&paths->search, state);
}

// How much longer the shortest input into a state gets if it must come from this predecessor.
uint64_t lr_detour(const LrPaths *paths, uint32_t state, uint32_t predecessor);

#define LR_CHOICE_SHIFT NO_NUMBER

typedef struct {
    uint32_t state, terminal;
    uint32_t actions[2]; // each the item that reduces, or LR_CHOICE_SHIFT, which may also accept
} LrChoice;

typedef enum {
    CHOICE_REAL,
    CHOICE_NEVER_REAL, // the method's lookaheads are too coarse
    CHOICE_UNDECIDED,  // the effort ran out
} ChoiceReality;

// If the choice is real, sets `stack` to that stack's symbols, from the bottom.
ChoiceReality lr_real_prefix(Arena *arena, LrPaths *paths, const LrChoice *choice, Numbers *stack);
