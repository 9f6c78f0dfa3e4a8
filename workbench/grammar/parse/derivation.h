// The derivation and the tree that a finished parse proves. They live in the arena given.
#pragma once

#include "base/outline.h"
#include "workbench/grammar/parse/trace.h"

// A stack, an input or a sentential form is shown with at most this many symbols on each side of
// where the work is, or a long parse would take quadratic room.
enum { PARSE_WINDOW = 40 };

typedef struct {
    bool is_leftmost; // else rightmost: an LR parser finds it backward
    Numbers rules;
    VECTOR(const char *) forms; // after each rule
    Outline *tree;
} Derivation;

Derivation derivation_of(Arena *arena, const Grammar *grammar, const ParseTrace *trace);
