// Derivations and their trees. They live in the arena given.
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

// The one that a finished parse proves. Its tree shows the tokens' texts, and the values.
Derivation derivation_of(Arena *arena, const Grammar *grammar, const ParseTrace *trace);
// The rules may stop short of a word. The leaves take the texts of `input`, which may be NULL.
Derivation derivation_by_rules(Arena *arena, const Grammar *grammar, Numbers rules,
                               bool is_leftmost, const InputToken *input);

// The rightmost derivation of the same tree as a leftmost one, or the other way round.
Numbers derivation_mirror(Arena *arena, const Grammar *grammar, const Numbers *rules);
// The word of a leftmost derivation.
Numbers derivation_word(Arena *arena, const Grammar *grammar, const Numbers *rules);
