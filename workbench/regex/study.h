// All that one run of `mlc regex` found out, and its three kinds of output. It lives in the job's
// arena.
#pragma once

#include "workbench/common/job.h"
#include "workbench/regex/elimination.h"
#include "workbench/regex/equivalence.h"
#include "workbench/regex/minimise.h"

// Minimisation is shown round by round up to this many states: the rounds can be as many.
enum { ROUNDS_STATE_LIMIT = 500 };

typedef enum { SHOW_TREE, SHOW_NFA, SHOW_DFA, SHOW_MINIMAL, SHOW_REGEX, SHOW_COUNT } RegexView;

typedef struct {
    const char *word;
    bool is_accepted;
} WordMatch;

typedef struct {
    bool shows[SHOW_COUNT];
    bool is_summary; // no view was asked for

    const Regex *written, *simplified; // NULL for an automaton read from a file
    RegexRules rules;
    Nfa nfa;
    const Dfa *dfa, *minimal; // NULL past the limit
    Nfa eliminated;           // the automaton that `elimination` started from
    Elimination elimination;

    VECTOR(WordMatch) matches;
    bool is_compared;
    Difference difference;
} RegexStudy;

void regex_study_show(const RegexStudy *study, Job *job);
void regex_study_json(const RegexStudy *study, Job *job);
void regex_study_draw(const RegexStudy *study, Job *job);
// Each draws one automaton of a RegexStudy.
AutomatonPainter regex_draw_nfa, regex_draw_dfa, regex_draw_minimal;
