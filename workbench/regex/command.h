// `mlc regex`: studies a regular expression or a finite automaton as its options ask.
#pragma once

#include "workbench/regex/reader.h"
#include "workbench/regex/study.h"

enum { REGEX_DEFAULT_STATE_LIMIT = 300000, REGEX_DEFAULT_SIZE_LIMIT = 100000 };

// It borrows its strings. The study says what to show and to match, and receives the results.
typedef struct {
    RegexStudy study;
    const char *automaton_path, *other;
    RegexSyntax syntax;
    uint32_t size_limit;
} RegexRequest;

void regex_run(Job *job, RegexRequest *request);
