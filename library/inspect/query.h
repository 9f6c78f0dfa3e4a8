// A call of mlc.h that looks into a run. The caller's arguments travel in a Query, through the
// guard of object.h, to a job that either fills `answer` or refuses.
#pragma once

#include "library/inspect/inspection.h"
#include "mips-sim/debug/values/members.h"

typedef struct Query Query;
// False after a sentence has been put in the evaluator's `problem`.
typedef bool QueryJob(Query *query);

struct Query {
    mlc_Run *run;
    void *answer;
    // The arguments. Each job reads those that it needs.
    uint32_t level, first, count, number;
    uint64_t moment;
    const char *text, *second_text;
    const void *options;
    void *second_answer;
    char format;
    bool flag;

    // Filled in for the job.
    QueryJob *job;
    Machine *machine;
    Debugger *debugger;
    Evaluator evaluator; // in the frame of that level
    Arena *arena;        // for the answer
};

mlc_Status query_run(QueryJob *job, Query query);
// The same, but refused without `is_debugged`.
mlc_Status query_debugger(QueryJob *job, Query query);

// These give NULL or false after a refusal.
const DebugTerm *query_parse(Query *query, Arena *arena, const char *text);
bool query_evaluate(Query *query, const char *text, NamedValue *value);

// timing.c
ModelSet query_models(const Query *query);
// These refuse if the run has no model at all, or not that of an option.
bool query_needs_timing(Query *query);
bool query_needs_model(Query *query, bool is_there, const char *option);

// values.c
mlc_Value export_value(const Query *query, NamedValue named);
mlc_Values export_values(const Query *query, NamedValues values);
mlc_Values export_changes(const Query *query, Changes changes);
// All but the value's own texts.
mlc_Value export_description(const Query *query, NamedValue named);
