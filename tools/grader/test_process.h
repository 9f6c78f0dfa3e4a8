// Runs one program for `mlc test`, in a process of its own, so that a crash or a lack of memory
// costs one test only. That process is `mlc run`, with the rules of file_access.h and an Outcome
// added.
#pragma once

#include "base/host/host.h"
#include "tools/grader/outcome.h"
#include "tools/grader/submissions.h"

// The first word of that process's command line. It is not for users.
#define TEST_PROCESS_COMMAND "run-trial"

typedef struct {
    const char *program; // as seen from `directory`
    const char *directory;
    const char *input;            // the path of a file, or NULL
    const Submission *submission; // NULL unless a class is graded
    bool is_reference; // shows what the case is about, so it gets none of the compiler's options
} TestRequest;

// Its texts are the caller's, to release with `finished_release`.
typedef struct {
    HostProcessEnding ending;
    int code;
    Text output, errors;
    Outcome outcome;
} Finished;

Finished test_process_run(Context *context, const TestOptions *options, const TestRequest *request);
// Any other process, with English messages.
Finished test_process_run_other(Context *context, HostProcessRequest request);
void finished_release(Finished *finished);

// The other side: `argv[0]` is TEST_PROCESS_COMMAND. Gives the exit status.
int test_process_main(Context *context, int argc, char **argv);
