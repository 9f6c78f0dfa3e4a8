// Two facts about a grammar that shorten a search through its words. It must have no useless rule.
#pragma once

#include "workbench/grammar/sets.h"

// The length of the longest word, which stops growing at UINT32_MAX. NO_WORD if there is no end to
// the words.
uint64_t shape_longest(Context *context, const GrammarSets *sets);

// Gives the same number to terminals that can stand for one another anywhere, as the digits often
// do. A search needs only one of each such class. The numbers live in the arena given.
uint32_t *shape_terminal_classes(Arena *arena, const Grammar *grammar);
