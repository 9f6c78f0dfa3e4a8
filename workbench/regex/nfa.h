// Nondeterministic automata, with transitions on ε. They live in the arena given.
#pragma once

#include "base/bitset.h"
#include "base/numbers.h"
#include "workbench/regex/expression.h"

typedef struct {
    uint32_t label; // in `Nfa.labels`, or NO_NUMBER for ε
    uint32_t target;
} NfaEdge;

typedef struct {
    const char *name;
    bool is_start, is_final;
    VECTOR(NfaEdge) edges;
    uint32_t rule; // of a scanner, in a final state; else 0
} NfaState;

// A zeroed Nfa is empty and ready for use.
typedef struct {
    VECTOR(NfaState) states;
    VECTOR(CharacterSet) labels; // each different set once
    Numbering label_numbers;
    bool reads_bytes;      // as a scanner does
    bool stops_when_final; // so it finds the shortest match
} Nfa;

// A part of an expression takes the states from `first` to `last`, its start and its end.
typedef struct {
    const Regex *regex;
    uint32_t first, last;
} NfaFragment;

typedef VECTOR(NfaFragment) NfaFragments;

// The label of a leaf that is a set of characters or ε.
uint32_t nfa_label(Arena *arena, Nfa *nfa, const Regex *leaf);
void nfa_write_label(Text *output, const Nfa *nfa, uint32_t label);
// Puts the states in the natural order of their names: `q2` before `q10`.
void nfa_sort_states(Arena *arena, Nfa *nfa);
// Adds the states of an expression to an automaton. None of them is a start or final.
NfaFragment nfa_add_regex(Arena *arena, Nfa *nfa, const Regex *regex);
// Thompson's construction, with the states numbered from left to right as the textbooks do.
Nfa nfa_from_regex(Arena *arena, const Regex *regex);
// The fragments of that automaton. Each comes before its right part, and that before its left.
NfaFragments nfa_fragments(Arena *arena, const Regex *regex);

// Adds to `states`, once each, all that ε-transitions reach. `scratch` is an empty set of the
// automaton's size, and is left empty.
void nfa_close(Arena *arena, const Nfa *nfa, Numbers *states, Bitset scratch);
Numbers nfa_start_states(Arena *arena, const Nfa *nfa);
bool nfa_has_final(const Nfa *nfa, const Numbers *states);
// Follows all the paths at once, so it needs no deterministic automaton.
bool nfa_matches(Context *context, const Nfa *nfa, const char *word);
