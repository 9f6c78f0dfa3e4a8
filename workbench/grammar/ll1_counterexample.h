// Whole words that prove an LL(1) conflict real. They live in the arena given.
#pragma once

#include "workbench/grammar/lr/counterexample.h"

// `path` leads from S' to the conflict's nonterminal: each item has its dot before the left side of
// the next. `rules` are two of those in the cell of `terminal`.
Counterexample ll1_counterexample(Arena *arena, const GrammarSets *sets, const Numbers *path,
                                  const uint32_t rules[2], uint32_t terminal);
