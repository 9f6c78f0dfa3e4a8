// One generated program as a case of `mlc test`: what it should do, and whether a compiler agrees.
#pragma once

#include "base/text.h"
#include "library/mlc.h"
#include "tools/grader/test.h"
#include "tools/grader/verdict.h"

// Owns its texts until `random_case_release`.
typedef struct {
    bool is_valid; // we compile it, and it ends
    Text output;
    int status;
    uint64_t steps; // of the abstract machine
    bool fills_stack;
    Verdict verdict; // VERDICT_NOT_RUN until it is judged
    Text explanation;
} RandomCase;

// Runs the program on the abstract machine, for about that many steps at most.
RandomCase random_case_expect(Context *context, const mlc_Sample *sample, uint64_t steps);
// Gives a valid case its verdict, from the compiler of the options.
void random_case_judge(RandomCase *tried, const TestOptions *options, const mlc_Sample *sample);
// Both.
RandomCase random_case_try(Context *context, const TestOptions *options, const mlc_Sample *sample);

// Writes the program there, and its case's files beside it. False, with `errno` set, on failure.
bool random_case_write(const RandomCase *tried, const mlc_Sample *sample, const char *path);
void random_case_release(RandomCase *tried);
