// `mlc test`: runs programs and compares what they do with what is expected of them.
//
//     cases.c    finds the programs and the files that say what is expected
//     judge.c    runs one program on one case; expectation.c compares, and diff.c shows
//     test.c     does so for all of them, in parallel
//     table.c    lays out a class's results, as a table or as CSV
//     junit.c    writes the results for CI and grading platforms
#pragma once

#include <stdbool.h>

#include "base/vector.h"

enum { TEST_DEFAULT_SECONDS = 10, TEST_DEFAULT_OUTPUT = 16 << 20, TEST_JOBS_LIMIT = 256 };

typedef VECTOR(const char *) Strings;

// Borrows its strings.
typedef struct {
    Strings paths;
    const char *cases_folder; // for grading: every program runs on every case of this folder
    const char *compiler;     // a shell command that takes the place of our compiler
    const char *junit_path, *csv_path;
    uint32_t jobs; // 0: one for each processor
    uint64_t timeout_milliseconds, output_limit;
    bool is_verbose, ignores_trailing_space;
    // Passed on to `mlc run`. An assembly program gets only the second kind.
    Strings compiler_options, simulator_options;
} TestOptions;

// Gives the exit status: 0 only if every case passed.
int test_command(Context *context, const TestOptions *options);
