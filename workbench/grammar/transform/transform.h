// Rewrites a grammar into another that derives the same words. It lives in the arena given.
#pragma once

#include "workbench/grammar/sets.h"

typedef enum {
    TRANSFORM_LEFT_RECURSION,
    TRANSFORM_LEFT_FACTOR,
    TRANSFORM_USELESS,
    TRANSFORM_EPSILON,
    TRANSFORM_UNIT,
    TRANSFORM_CHOMSKY,
} Transform;

// The start symbol must derive a word. NULL if the result would be over the limits of a grammar.
const Grammar *grammar_transform(Arena *arena, const GrammarSets *sets, Transform transform);
