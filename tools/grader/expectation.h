// What a case expects of a program, and whether a finished run meets it.
#pragma once

#include "tools/grader/cases.h"
#include "tools/mlc/process.h"

// Owns its texts until `expectation_release`.
typedef struct {
    const char *input; // the path of the `.in` file, or NULL
    Text output, errors;
    bool has_errors;
    int status;
} Expectation;

// Reads the trial's files. False, with the trial's explanation filled in, if one is unusable.
bool expectation_read(Expectation *expectation, Trial *trial, Arena *arena);
void expectation_release(Expectation *expectation);

// Compares a run that exited, and explains any difference.
Verdict expectation_compare(const Expectation *expectation, const ProcessResult *run,
                            Text *explanation);

// Drops blanks and CRs at the ends of lines, the last line ends, and a byte-order mark.
void expectation_trim(Text *text);
