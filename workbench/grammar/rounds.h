// Nullable, FIRST and FOLLOW as they are found by hand: go through the rules, again and again,
// until a round adds nothing. sets.h gets there faster; this is for showing. It lives in the arena
// given.
#pragma once

#include "workbench/grammar/grammar.h"

typedef struct {
    uint32_t round; // from 1
    uint32_t rule, symbol;
    Bitset terminals; // those that the rule added to the symbol's set; none for nullable
} Discovery;

typedef VECTOR(Discovery) Discoveries;

typedef struct {
    Discoveries nullable, first, follow;
} Rounds;

Rounds rounds_compute(Arena *arena, const Grammar *grammar);
