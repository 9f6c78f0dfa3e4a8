// Runs one test, and gives its verdict.
#pragma once

#include "tools/grader/expectation.h"

// What all the tests of a run share. It is only read, so threads may share it too.
typedef struct {
    const TestOptions *options;
    const Suite *suite;
    Strings rejected_suffixes; // those of the languages in which `--compiler` accepts no program
} Judge;

// The state of one test while it runs.
typedef struct {
    const Judge *judge;
    Test *test;
    Expectation expectation;
    const char *scratch; // NULL if the test needs none
    Arena arena;
} Attempt;

void judge_test(const Judge *judge, Test *test);

// For own_compiler.c. Each adds to the test's explanation.

Verdict judge_setup_failure(Attempt *attempt, int error);
// For a process that did not exit by itself.
Verdict judge_stopped_process(Attempt *attempt, const Finished *run);
// Compares the run with the case, and releases it. `is_fault_allowed`: whether a fault that ended
// it may count as the status that the case expects.
Verdict judge_run(Attempt *attempt, Finished *run, bool is_fault_allowed);
