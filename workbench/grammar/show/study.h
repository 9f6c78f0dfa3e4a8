// What one run of `mlc grammar` looks at, and the views that print it. Each view has one function
// for people, which writes to the job's document, and one for JSON, which adds members to the open
// object. Everything lives in the job's arena.
#pragma once

#include "workbench/common/job.h"
#include "workbench/grammar/parse/trace.h"

// A table with more columns of symbols than this is written as lists, a state at a time.
enum { WIDEST_TABLE = 40 };
// The summary cuts a set of more terminals than this.
enum { LONGEST_SHORT_SET = 40 };

typedef struct {
    Job *job;
    const Grammar *grammar;
    const GrammarSets *sets;
    const GrammarSets *useful_sets; // of the grammar without its useless rules, for the LR methods
    Method method;
    const LrAutomaton *automaton; // NULL for LL(1), at the limit, and where no view needs it
    Context *context;
} GrammarStudy;

typedef void GrammarView(const GrammarStudy *study);

GrammarView view_rules, view_sets, view_problems, view_states, view_table, view_conflicts,
    view_compaction;
GrammarView view_rules_json, view_sets_json, view_problems_json, view_states_json, view_table_json,
    view_conflicts_json, view_compaction_json;
AutomatonPainter view_states_dot; // of a GrammarStudy

// The sets alone, without the rounds that find them.
void view_final_sets(const GrammarStudy *study, bool are_cut);
GrammarView view_final_sets_json;
// Of every method, unless `is_one_method`: then of the study's.
void view_summary(const GrammarStudy *study, bool is_one_method);
void view_summary_json(const GrammarStudy *study, bool is_one_method);

void view_parse(const GrammarStudy *study, const ParseTrace *trace);
void view_parse_json(const GrammarStudy *study, const ParseTrace *trace);
void view_parse_dot(const GrammarStudy *study, const ParseTrace *trace);

// What the views share.

extern const char *const METHOD_KEYS[METHOD_COUNT]; // as JSON has them
extern const char *const METHOD_TITLES[METHOD_COUNT];

const char *view_symbols(const GrammarStudy *study, const Numbers *symbols);
const char *view_set(const GrammarStudy *study, Bitset terminals);
// The first LONGEST_SHORT_SET members, and how many there are if that is more.
const char *view_cut_set(const GrammarStudy *study, Bitset terminals);
const char *view_rule(const GrammarStudy *study, uint32_t rule);
const char *view_item(const GrammarStudy *study, uint32_t item);
// A sentence on what became of an LR parser's error.
const char *view_repair(const GrammarStudy *study, const ParseError *error);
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
