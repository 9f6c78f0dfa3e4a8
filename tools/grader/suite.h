// What `mlc test` has to run: each program, on each of its cases. It lives in the arena given.
#pragma once

#include "tools/grader/outcome.h"
#include "tools/grader/search.h"
#include "tools/grader/submissions.h"
#include "tools/grader/verdict.h"

// One program on one case, and in the end its result.
typedef struct {
    const Submission *program;
    const char *stem; // the path of the case's files, without `.out`, `.in`, `.status` or `.err`
    Context context;  // its own, since tests run on several threads
    Verdict verdict;
    Text explanation; // released by `suite_release`
    Outcome outcome;
    uint64_t milliseconds;
} Test;

typedef struct {
    VECTOR(Test) tests;
    // When grading: each program has this many tests, in a row, with the cases in one order.
    uint32_t case_count;
    Strings data_files; // when grading: the other files of the cases' folder, for programs to open
    bool has_statistics;
} Suite;

// False, with an error reported, if a path cannot be read or there is nothing to run.
bool suite_find(Suite *suite, const CaseSearch *search);
void suite_release(Suite *suite);

// When grading, the name of the case; otherwise the program's own name is the case's.
const char *test_case_name(const Test *test);
