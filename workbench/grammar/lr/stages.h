// The stages of `lr_build`, each in a file of its own. What they add lives in the arena given.
#pragma once

#include "workbench/grammar/lr/automaton.h"

// Makes the states. Only for LR(1) do the reductions get their lookaheads. False at the limit.
bool lr_collect_states(Arena *arena, LrAutomaton *automaton, uint32_t state_limit);
// Gives LR(0) states the lookaheads of LALR. False at the limit.
bool lr_add_lalr_lookaheads(Arena *arena, LrAutomaton *automaton, LrRequest request);
// Settles the conflicts that precedence can, and drops the states that are then cut off.
void lr_apply_precedence(Arena *arena, LrAutomaton *automaton);
