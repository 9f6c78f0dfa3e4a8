// What one run of `mlc grammar` looks at, and the views that print it. Each view has one function
// for people, which writes to the job's document, and one for JSON, which adds members to the open
// object. Everything lives in the job's arena.
#pragma once

#include "workbench/common/job.h"
#include "workbench/grammar/general/difference.h"
#include "workbench/grammar/general/forest.h"
#include "workbench/grammar/parse/derivation.h"

// A table with more columns of symbols than this is written as lists, a state at a time.
enum { WIDEST_TABLE = 40 };
// The summary cuts a set of more terminals than this.
enum { LONGEST_SHORT_SET = 40 };
// For a longer input, Earley's parser takes its shortcuts, and its sets are not shown.
enum { EARLEY_TOKENS_SHOWN = 100 };

typedef struct {
    Job *job;
    const Grammar *grammar;
    const GrammarSets *sets;
    const GrammarSets *useful_sets; // of the grammar without its useless rules, for the LR methods
    Method method;
    const LrAutomaton *automaton; // NULL for LL(1), at the limit, and where no view needs it
    Context *context;
    uint32_t max_length; // of the words that a search tries, or 0 for the usual bound
    // How a parse is told: LL(1)'s as the calls of recursive descent, Earley's as a run of the
    // pushdown automaton.
    bool tells_calls, tells_run;
    bool has_scanner;
} GrammarStudy;

// All that is known of one input.
typedef struct {
    const InputToken *input;
    ParseTrace trace;  // for Earley: the steps of the first tree, and none if there is no tree
    ParseTrace values; // the parse that ran the actions, if it `has_values`
    // For Earley:
    EarleyChart chart;
    bool has_plain_sets; // as a textbook has them, and worth showing
    TreeCount count;
    TreePair trees;
} StudiedParse;

typedef void GrammarView(const GrammarStudy *study);

GrammarView view_rules, view_sets, view_problems, view_states, view_table, view_conflicts,
    view_compaction;
GrammarView view_rules_json, view_sets_json, view_problems_json, view_states_json, view_table_json,
    view_conflicts_json, view_compaction_json;
GrammarView view_examples, view_ambiguity, view_procedures, view_merges, view_pda, view_program;
GrammarView view_examples_json, view_ambiguity_json, view_procedures_json, view_merges_json,
    view_pda_json, view_program_json;
AutomatonPainter view_states_dot, view_ambiguity_dot, view_pda_dot; // of a GrammarStudy

void view_first(const GrammarStudy *study, const Numbers *symbols);
void view_first_json(const GrammarStudy *study, const Numbers *symbols);
// `names` are those of the two files.
void view_difference(const GrammarStudy *study, const GrammarDifference *difference,
                     const GrammarSets *other, const char *const names[2]);
void view_difference_json(const GrammarStudy *study, const GrammarDifference *difference);

// The sets alone, without the rounds that find them.
void view_final_sets(const GrammarStudy *study, bool are_cut);
GrammarView view_final_sets_json;
// Of every method, unless `is_one_method`: then of the study's.
void view_summary(const GrammarStudy *study, bool is_one_method);
void view_summary_json(const GrammarStudy *study, bool is_one_method);

void view_parse(const GrammarStudy *study, const StudiedParse *parse);
void view_parse_json(const GrammarStudy *study, const StudiedParse *parse);
void view_parse_dot(const GrammarStudy *study, const StudiedParse *parse);

// What the views share.

extern const char *const METHOD_KEYS[METHOD_COUNT]; // as JSON has them
extern const char *const METHOD_TITLES[METHOD_COUNT];

// NULL at the limit, which the job is told of.
const LrAutomaton *view_build_automaton(const GrammarStudy *study, Method method,
                                        bool wants_item_lookaheads);

const char *view_symbols(const GrammarStudy *study, const Numbers *symbols);
const char *view_set(const GrammarStudy *study, Bitset terminals);
// The first LONGEST_SHORT_SET members, and how many there are if that is more.
const char *view_cut_set(const GrammarStudy *study, Bitset terminals);
const char *view_rule(const GrammarStudy *study, uint32_t rule);
const char *view_item(const GrammarStudy *study, uint32_t item);
// The sentential forms, a line each.
void view_derivation(const GrammarStudy *study, const Derivation *derivation);
// Of a leftmost derivation.
Outline *view_tree_of(const GrammarStudy *study, const Numbers *rules);
// `s4`, `r2`, `acc`; or, for JSON, the same whatever the language.
void view_write_action(Text *output, LrAction action, bool is_translated);

// Names, in the order given.
void view_symbols_json(const GrammarStudy *study, const char *key, const Numbers *symbols);
// Names, sorted by their bytes.
void view_sorted_json(const GrammarStudy *study, const char *key, const Numbers *symbols);
void view_set_json(const GrammarStudy *study, const char *key, Bitset terminals);

static inline const char *view_name(const GrammarStudy *study, uint32_t symbol) {
    return study->grammar->symbols.items[symbol].name;
}
