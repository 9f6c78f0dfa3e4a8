// The shortest words of a grammar, which must have no useless rule. They live in the arena given.
#pragma once

#include "workbench/grammar/general/language.h"

enum { EXAMPLES_USUAL_COUNT = 20, EXAMPLES_LIMIT = 1000 };

typedef struct {
    VECTOR(Numbers) words; // by length
    enum { EXAMPLES_ARE_ALL, EXAMPLES_AT_COUNT, EXAMPLES_AT_LENGTH, EXAMPLES_AT_EFFORT } end;
    uint32_t length; // the last that was begun
} Examples;

// The usual count of them; or, with a `max_length`, all up to it, within the limit.
Examples examples_find(Arena *arena, const GrammarSets *sets, uint32_t max_length);
