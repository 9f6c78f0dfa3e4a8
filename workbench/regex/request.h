// Studies a regular expression or a finite automaton: builds what a request needs, and shows what
// it asks for.
#pragma once

#include "workbench/regex/operand.h"
#include "workbench/regex/study.h"

enum { REGEX_DEFAULT_STATE_LIMIT = 300000, REGEX_DEFAULT_SIZE_LIMIT = 100000 };

typedef struct {
    ClosureKind kind;
    RegexOperand operand; // of a binary one
} RegexOperation;

// It borrows its strings. The study says what to show and to match, and receives the results, so
// it must last as long as the job's document.
typedef struct {
    RegexStudy study;
    const char *expression;  // or NULL, and then
    const Source *automaton; // NULL too if it could not be decoded
    bool has_other;
    RegexOperand other;
    VECTOR(RegexOperation) operations;
    const char *alphabet; // or NULL
    RegexSyntax syntax;
    uint32_t size_limit;
} RegexRequest;

void regex_run(Job *job, RegexRequest *request);
