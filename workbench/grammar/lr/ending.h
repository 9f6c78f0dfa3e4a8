// The shortest way from a parser's stack to acceptance. It lives in the arena given.
#pragma once

#include "workbench/grammar/lr/automaton.h"

typedef struct {
    uint64_t length; // in tokens; NO_WORD if there is no way
    Numbers items;   // in turn, the rest of each is read, and its rule is reduced
} LrEnding;

// `states` is the stack, from its bottom.
LrEnding lr_shortest_ending(Arena *arena, const LrAutomaton *automaton, const Numbers *states);
