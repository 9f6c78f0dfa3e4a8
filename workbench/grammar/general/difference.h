// Looks for a word that only one of two grammars derives. No method can always tell, so the search
// has bounds. The answer lives in the arena given.
#pragma once

#include "workbench/grammar/general/language.h"

typedef struct {
    bool is_found;
    bool is_in_first;
    bool is_shortest;          // else it was made to try a rule, and is longer than those searched
    bool is_excluded;          // both languages are finite, and were compared whole
    bool is_stopped;           // by the bound on effort
    uint32_t searched_length;  // the two agree up to it, unless `is_shortest`
    Numbers terminals;         // of the grammar that has the word
    VECTOR(const char *) word; // their names
} GrammarDifference;

// Neither may have a useless rule. Two terminals are the same if they have the same text or alias.
GrammarDifference difference_find(Arena *arena, const GrammarSets *first, const GrammarSets *second,
                                  LanguageBounds bounds);
