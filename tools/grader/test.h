// `mlc test`: runs programs and compares what they do with what is expected of them.
//
//     suite.c         pairs programs with cases; cases.c and submissions.c find them in a class
//     judge.c         runs one program on one case; own_compiler.c first runs a student's compiler
//     test_process.c  is the process that runs the program; file_access.c says what it may open
//     expectation.c   compares the run with the case
//     test.c          does so for all of them, in parallel by pool.c
//     reports.c       writes the results: table.c as a table or as CSV, junit.c for CI
//     random.c        makes up the cases, and record.c writes them
#pragma once

#include <stdbool.h>

#include "base/vector.h"
#include "library/mlc.h"

enum {
    TEST_DEFAULT_SECONDS = 10,
    TEST_DEFAULT_OUTPUT = 16 << 20,
    TEST_JOBS_LIMIT = 256,
    TEST_RANDOM_LIMIT = 100000000
};

typedef VECTOR(const char *) Strings;

typedef struct {
    uint32_t count; // 0 unless `--random` is given
    uint64_t first_seed;
    mlc_Language language;
    Strings left_out;        // constructs
    const char *kept_folder; // where a failure is written as a case, or NULL
} RandomOptions;

// Borrows its strings.
typedef struct {
    Strings paths;
    const char *cases_folder; // for grading: every program runs on every case of this folder
    const char *compiler;     // a shell command that takes the place of our compiler
    const char *junit_path, *csv_path;
    uint32_t jobs; // 0: one for each processor
    uint64_t timeout_milliseconds, output_limit;
    bool is_verbose, ignores_trailing_space, hides_warnings;
    bool shows_statistics; // the instructions and cycles of each run
    bool shows_messages;   // what each run wrote to standard error, even if it passed
    bool records, overwrites;
    RandomOptions random;
    // Passed on to `mlc run`. An assembly program gets only the second kind.
    Strings compiler_options, simulator_options;
} TestOptions;

// Gives the exit status: 0 only if every case passed.
int test_command(Context *context, const TestOptions *options);
