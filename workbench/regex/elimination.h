// From an automaton back to an expression, by taking its states out one at a time.
// The result lives in the arena given.
#pragma once

#include "workbench/regex/nfa.h"

enum { ELIMINATION_STATE_LIMIT = 1000 };

// Taking out a state put `label` on the edge between two others. After the automaton's own states
// come a new start and a new end.
typedef struct {
    uint32_t removed, from, to;
    const Regex *label;
} EliminationStep;

typedef struct {
    VECTOR(EliminationStep) first_edges; // before any state is removed
    Numbers order;                       // of removal
    VECTOR(EliminationStep) steps;
    const Regex *result; // NULL if a limit was reached
} Elimination;

// A state of the automaton, or the new start or end.
const char *elimination_state_name(Context *context, const Nfa *nfa, uint32_t state);
// `size_limit` bounds the nodes of the expression, which can be exponential in the states.
Elimination nfa_eliminate_states(Arena *arena, const Nfa *nfa, uint64_t size_limit);
