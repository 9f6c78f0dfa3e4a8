// The walkthroughs of an expression or an automaton. They come after `regex_study_show`, and cite
// its parts.
#pragma once

#include "workbench/common/walkthrough.h"
#include "workbench/regex/study.h"

typedef void RegexWalker(const RegexStudy *study, Job *job);

RegexWalker walk_thompson, walk_subsets, walk_minimisation;
// Only where there is one operation, and it is no reversal.
RegexWalker walk_product;
// This one adds a drawing to the document: the automaton before any state is removed.
RegexWalker walk_elimination;
// One for each word: in the minimal automaton if that is shown, else in the NFA.
RegexWalker walk_words;
