// Whole words that prove a conflict real, with a tree for each of two actions. They live in the
// arena given.
#pragma once

#include "workbench/grammar/lr/prefix.h"

enum { COUNTEREXAMPLE_SIZE_LIMIT = 2000 }; // of a tree, in rules

typedef struct {
    bool is_found;
    bool is_one_word; // which has two trees: the grammar is ambiguous
    Numbers words[2];
    Numbers trees[2]; // leftmost derivations
} Counterexample;

// Both actions must be real on `stack`. If only another stack gives one word for both, that one
// takes its place.
Counterexample lr_counterexample(Arena *arena, LrPaths *paths, const LrChoice *choice,
                                 Numbers *stack);
