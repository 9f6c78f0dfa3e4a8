// The minimal automaton, in two ways: Hopcroft's, which takes time n log n and gives the result,
// and Moore's, which may take n rounds but is the one done by hand. Results live in the arena
// given.
#pragma once

#include "workbench/regex/dfa.h"

// The members of each state are the states of `dfa` that were merged into it.
const Dfa *dfa_minimise(Arena *arena, const Dfa *dfa);

typedef struct {
    uint32_t *group_of; // for each state, then for the dead state if the automaton is not complete
    uint32_t group_count;
} MooreRound;

typedef VECTOR(MooreRound) MooreRounds;

// The first round parts the final states from the others. One more would change nothing.
MooreRounds dfa_moore_rounds(Arena *arena, const Dfa *dfa);
