// Runs one program for `mlc test`, in a process of its own, so that a crash or a lack of memory
// costs one trial only. That process is `mlc run`, with the rules of reach.h and an Outcome added.
#pragma once

#include "base/host/host.h"
#include "tools/grader/outcome.h"
#include "tools/grader/submissions.h"

// The first word of that process's command line. It is not for users.
#define TRIAL_COMMAND "run-trial"

typedef struct {
    const char *program; // as seen from `directory`
    const char *directory;
    const char *input;            // the path of a file, or NULL
    const Submission *submission; // NULL unless a class is graded
    bool is_reference; // shows what the case is about, so it gets none of the compiler's options
} TrialRequest;

// Its texts are the caller's, to release with `finished_release`.
typedef struct {
    HostProcessEnding ending;
    int code;
    Text output, errors;
    Outcome outcome;
} Finished;

Finished trial_run(Context *context, const TestOptions *options, const TrialRequest *request);
// Any other process, with English messages.
Finished trial_run_process(Context *context, HostProcessRequest request);
void finished_release(Finished *finished);

// The other side: `argv[0]` is TRIAL_COMMAND. Gives the exit status.
int trial_command(Context *context, int argc, char **argv);
