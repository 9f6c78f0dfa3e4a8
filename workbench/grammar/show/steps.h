// The pieces that the views and the walkthrough of a parse share. They live in the job's arena.
#pragma once

#include "workbench/grammar/show/study.h"

// The tables of a parse, a row for each step or item.
void view_steps(const GrammarStudy *study, const ParseTrace *trace);
void view_calls(const GrammarStudy *study, const ParseTrace *trace);
void view_route(const GrammarStudy *study, const ParseError *error);
void view_earley_sets(const GrammarStudy *study, const EarleyChart *chart);
void view_earley_sets_json(const GrammarStudy *study, const EarleyChart *chart);
// The row of each item of the chart, by its node's number.
uint32_t *view_earley_rows(const GrammarStudy *study, const EarleyChart *chart);
void view_steps_json(const GrammarStudy *study, const char *key, const ParseTrace *trace);

// A sentence on what became of an LR parser's error.
const char *view_repair(const GrammarStudy *study, const ParseError *error);
// NULL if it is not known.
const char *view_value(const GrammarStudy *study, RuleValue value);
void view_value_json(Json *json, const char *key, RuleValue value);
