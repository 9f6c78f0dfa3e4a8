// A scanner as a Lex or ocamllex file describes it: rules, conditions, and an automaton for each
// condition. Like those tools, it reads bytes. It lives in the job's arena.
#pragma once

#include "workbench/common/job.h"
#include "workbench/regex/dfa.h"
#include "workbench/regex/lex_pattern.h"
#include "workbench/scanner/action.h"

// Rules count from 1, in the order of the file. This one takes a byte that no other rule takes.
enum { DEFAULT_RULE = 0 };
enum { CONDITION_LIMIT = 1000 };

typedef struct {
    LexPattern pattern;
    LexAction action;
    bool shares_action; // with the next rule, as `|` says
    Numbers conditions; // in which it is active
} LexRule;

// Where a rule with trailing context lies in an NFA: its head ends at `head_end`, and the states
// after that, up to `last`, are the context's.
typedef struct {
    uint32_t rule, head_end, last;
} TrailingStates;

// A start condition of Lex, or an entry point of ocamllex.
typedef struct {
    const char *name;
    Span span;
    bool is_exclusive, is_shortest;
    bool has_anchor; // a rule starts with `^`
    Span parameter;  // the first of an entry point, or no place
    Numbers rules;

    Nfa nfa;
    VECTOR(TrailingStates) trailing;
    const Dfa *dfa, *minimal; // each final state has the rule that wins there
} LexCondition;

typedef struct {
    const Source *source;
    bool is_ocamllex;
    bool has_default_rule;
    VECTOR(LexRule) rules; // the first is DEFAULT_RULE
    VECTOR(LexCondition) conditions;
    Numbering condition_names;
    LexVariables variables;
    VECTOR(Span) code; // outside the actions of Lex; for ocamllex, all of it
    uint64_t size;     // of the patterns, each counted once for each of its conditions
    uint32_t start;    // the condition in which scanning starts
} LexScanner;

// Reads a file of either kind, and builds its automata within the job's limit. NULL after an error,
// which the job gets. The words that it understood are added to `mentions`, which may be NULL.
LexScanner *lexer_build(Job *job, const Source *source, Mentions *mentions);

// The state of a condition's DFA in which a match starts.
uint32_t condition_start(const LexCondition *condition, bool is_at_line_start);
// The symbol is a byte, END_OF_INPUT or START_OF_LINE.
uint32_t condition_next(const Dfa *dfa, uint32_t state, int32_t symbol);
// Replaces `rules` by all that match in a state of the DFA, in order.
void condition_list_rules(Arena *arena, const LexCondition *condition, uint32_t state,
                          Numbers *rules);
// The index of a state of the NFA among a subset's members, or NO_NUMBER.
uint32_t subset_find(const DfaState *subset, uint32_t state);
// A member of a set of symbols that is not empty: a byte that can be typed, if there is any.
int32_t symbol_sample(const CharacterSet *set);
