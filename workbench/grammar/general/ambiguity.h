// Looks for a word with two trees. No method can always tell, so the search has bounds. Precedence
// plays no part. The answer lives in the arena given.
#pragma once

#include "workbench/grammar/general/forest.h"
#include "workbench/grammar/general/language.h"

enum { AMBIGUITY_STATE_LIMIT = 5000 }; // of the LR automata that it tries

typedef struct {
    bool is_found;
    bool is_shortest;         // else a conflict gave the word, and it is longer than those searched
    bool is_excluded;         // the grammar is LR(1), so no word has two trees
    bool is_stopped;          // by the bound on effort
    uint32_t searched_length; // no word of this length or less has two trees, unless `is_shortest`
    Numbers word;
    TreePair trees;
} Ambiguity;

// The grammar must have no useless rule.
Ambiguity ambiguity_find(Arena *arena, const GrammarSets *sets, LanguageBounds bounds);
