// Runs another process to its end, under limits, and collects what it writes.
// It may be used from several threads at once.
#pragma once

#include <stdint.h>

#include "base/text.h"

typedef struct {
    const char *const *words; // the program's path and its arguments, then NULL
    const char *const *environment;
    const char *directory; // NULL for the current one
    const char *input;     // the path of a file, or NULL for no input
    uint64_t timeout_milliseconds;
    uint64_t output_limit; // in bytes, for each of the two streams
} ProcessRequest;

typedef enum {
    PROCESS_EXITED,      // `code` is its status
    PROCESS_SIGNALLED,   // `code` is the signal
    PROCESS_NOT_STARTED, // `code` is an `errno`
    PROCESS_TIMED_OUT,
    PROCESS_OUTPUT_LIMIT,
} ProcessEnding;

// Owns its texts until `process_release`.
typedef struct {
    ProcessEnding ending;
    int code;
    Text output, errors;
} ProcessResult;

// Whatever the process started is stopped with it.
ProcessResult process_run(Context *context, const ProcessRequest *request);
void process_release(ProcessResult *result);

// A clock that never goes back.
uint64_t process_clock_milliseconds(void);
