// Finds what `mlc test` has to run. Everything found lives in the arena that is given.
#pragma once

#include "base/diagnostics.h"
#include "tools/grader/test.h"
#include "tools/grader/verdict.h"

// One program on one case, and in the end its result.
typedef struct {
    const char *program;
    const char *stem; // the path of the case's files, without `.out`, `.in`, `.status` or `.err`
    Verdict verdict;
    Text explanation; // of a failure; released by `suite_release`
    uint64_t milliseconds;
    Context context; // its own, since trials run on several threads
} Trial;

typedef struct {
    VECTOR(Trial) trials;
    // When grading: each program has this many trials, in a row, with the cases in one order.
    uint32_t case_count;
    Strings data_files; // when grading: the other files of the cases' folder, for programs to open
} Suite;

// False, with an error reported, if a path cannot be read or there is nothing to run.
bool suite_find(Suite *suite, const TestOptions *options, Arena *arena, Diagnostics *diagnostics);
void suite_release(Suite *suite);

// When grading, the name of the case; otherwise the program's own name is the case's.
const char *trial_case_name(const Trial *trial);

// By the suffix: a source or assembly; one of a case's files.
bool path_is_program(const char *path);
bool path_is_expectation(const char *path);
