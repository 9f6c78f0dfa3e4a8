// Whether two automata accept the same words. The answer lives in the arena given.
#pragma once

#include "workbench/regex/dfa.h"

typedef struct {
    const char *word; // a shortest one that only one of the two accepts; NULL if there is none
    size_t length;
    bool is_in_first;
} Difference;

Difference dfa_difference(Arena *arena, const Dfa *first, const Dfa *second);
