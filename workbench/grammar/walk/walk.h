// The walkthroughs of a grammar. Each follows the view that it tells, and cites that view's parts.
#pragma once

#include "workbench/common/walkthrough.h"
#include "workbench/grammar/show/study.h"

GrammarView walk_sets, walk_states;
// Where the parse has no tree, this adds to the document as much of one as was built.
void walk_parse(const GrammarStudy *study, const ParseTrace *trace);
void walk_earley(const GrammarStudy *study, const StudiedParse *parse);

// Gives the last step the input that is left.
void walk_input(const GrammarStudy *study, Walkthrough *walkthrough, const InputToken *input);
