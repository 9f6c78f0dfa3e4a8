// All that one run of `mlc regex` found out, and its three kinds of output. It lives in the job's
// arena.
#pragma once

#include "workbench/common/job.h"
#include "workbench/regex/closure.h"
#include "workbench/regex/elimination.h"
#include "workbench/regex/equivalence.h"
#include "workbench/regex/figure.h"
#include "workbench/regex/language.h"
#include "workbench/regex/minimise.h"

// Minimisation is shown round by round up to this many states: the rounds can be as many.
enum { ROUNDS_STATE_LIMIT = 500 };

typedef enum {
    SHOW_TREE,
    SHOW_NFA,
    SHOW_DFA,
    SHOW_MINIMAL,
    SHOW_REGEX,
    SHOW_WORDS,
    SHOW_CLOSURES,
    SHOW_COUNT
} RegexView;

typedef struct {
    const char *word;
    bool is_accepted;
} WordMatch;

typedef struct {
    bool shows[SHOW_COUNT];
    bool is_summary; // no view was asked for

    const Regex *written, *simplified; // NULL for an automaton read from a file
    RegexRules rules;
    CharacterSet alphabet; // of a complement
    VECTOR(Closure) closures;
    Nfa nfa;                  // the result of the last of those, if there is any
    bool is_thompson;         // it was built from `simplified`
    const Dfa *dfa, *minimal; // NULL past the limit
    Nfa eliminated;           // the automaton that `elimination` started from
    Elimination elimination;
    LanguageSurvey survey;

    VECTOR(WordMatch) matches;
    bool is_compared;
    Difference difference;
} RegexStudy;

void regex_study_show(const RegexStudy *study, Job *job);
void regex_study_json(const RegexStudy *study, Job *job);
void regex_study_draw(const RegexStudy *study, Job *job);
// For SHOW_NFA, SHOW_DFA or SHOW_MINIMAL.
Figure regex_figure(const RegexStudy *study, RegexView view);
// Two parts of `regex_study_show`.
void regex_show_closure(const RegexStudy *study, const Closure *closure, Document *document);
void regex_show_language(const RegexStudy *study, Document *document);
