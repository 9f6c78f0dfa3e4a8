// The conflicts of a table, each with an input that takes the parser there: one after which two of
// the choices are real, that is, lead to acceptance, wherever there is one. They live in the arena
// given.
#pragma once

#include "workbench/grammar/lr/counterexample.h"

enum { CONFLICTS_LISTED_LIMIT = 1000, EXAMPLE_LENGTH_LIMIT = 500 };

typedef struct {
    uint32_t place; // an LR state, or the nonterminal of an LL(1) row
    uint32_t terminal;
    Numbers items;        // LR: those that shift, then those that reduce. LL(1): each rule's first
    uint32_t shift_count; // of those items
    // The parser has read `input`, which derives from `stack`, and sees `terminal`.
    enum { EXAMPLE_FOUND, EXAMPLE_TOO_LONG, EXAMPLE_NONE } example;
    Numbers stack, input;
    ChoiceReality reality;
    // The two choices that are real, as places in `items`, and how the input goes on for each.
    uint32_t proved[2];
    Counterexample proof;
} Conflict;

typedef struct {
    VECTOR(Conflict) listed;
    uint64_t cell_count; // of all the cells that have a conflict
} Conflicts;

Conflicts conflicts_of_ll1(Arena *arena, const GrammarSets *sets);
Conflicts conflicts_of_lr(Arena *arena, const LrAutomaton *automaton);
