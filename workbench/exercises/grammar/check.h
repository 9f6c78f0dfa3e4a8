// Checks an answer about a grammar: sets, LL(1) cells, item sets, LR tables, derivations, trees and
// rewritten grammars. The mistakes go to the marking, and everything lives in its arena.
#pragma once

#include "workbench/exercises/answer/marking.h"
#include "workbench/grammar/request.h"

// What an exercise asks for.
typedef enum { DEMAND_NOTHING, DEMAND_SETS, DEMAND_LL1, DEMAND_LR, DEMAND_AMBIGUITY } GrammarDemand;

// Of the request, it takes the grammar, the method, the transformations and the input.
void check_grammar(Marking *marking, const GrammarRequest *request, GrammarDemand demand);
