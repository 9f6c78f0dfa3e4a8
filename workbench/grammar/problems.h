// What is wrong with a grammar whatever the method: useless symbols, cycles, left recursion.
// The answers live in the arena given.
#pragma once

#include "base/relation.h"
#include "workbench/grammar/sets.h"

typedef struct {
    Numbers unproductive; // nonterminals that derive no word
    Numbers unreachable;  // other symbols that take part in no word of the start symbol
    Numbers cyclic;       // A ⇒+ A
    Numbers left_recursive;
} GrammarProblems;

GrammarProblems problems_find(Arena *arena, const GrammarSets *sets);

// The same grammar, with the same numbers, but no symbol lists a useless rule among its own.
// It is the very same object if nothing is useless.
const Grammar *problems_useful_part(Arena *arena, const GrammarSets *sets);
// The sets of that part.
const GrammarSets *problems_useful_sets(Arena *arena, const GrammarSets *sets);

// The groups of symbols that can start one another; or, if `is_whole`, that derive one another.
Components problems_recursion(Arena *arena, const GrammarSets *sets, bool is_whole);
