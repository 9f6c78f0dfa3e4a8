// What a case expects of a program, and whether a finished run meets it.
#pragma once

#include "tools/grader/suite.h"
#include "tools/grader/test_process.h"

// Owns its texts until `expectation_release`.
typedef struct {
    const char *input; // the path of the `.in` file, or NULL
    Text output, errors;
    bool has_errors;
    int status;
} Expectation;

// Reads the files of a case. False, with an explanation, if one is unusable.
bool expectation_read(Expectation *expectation, const char *stem, Arena *arena, Text *explanation);
void expectation_release(Expectation *expectation);

// Whether it is what a compiler gives for a wrong program: status 1, and no output.
bool expectation_is_refusal(const Expectation *expectation);

// Compares a run that exited, and explains any difference. A status that the program did not
// intend, such as that of a compile error, fails even if it is the expected one.
Verdict expectation_compare(const Expectation *expectation, const Finished *run,
                            bool is_status_intended, Text *explanation);
