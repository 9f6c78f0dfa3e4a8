// Parses that run the rules' actions. They live in the arena given, and report the actions that
// fail or cannot be run.
#pragma once

#include "workbench/grammar/parse/trace.h"

// Parses as Yacc does: with its default reductions, and its recovery by the terminal `error`.
ParseTrace evaluate_lr(Arena *arena, const LrAutomaton *automaton, const InputToken *input,
                       Diagnostics *diagnostics);
// For a tree that another method found: the shifts and reductions that would build it.
ParseTrace evaluate_tree(Arena *arena, const Grammar *grammar, const ParseTrace *top_down,
                         Diagnostics *diagnostics);
