// One program, run on one case. A Trial keeps its run, to be looked into, until `trial_release`.
#pragma once

#include "library/marking/call.h"
#include "library/marking/tracker.h"

typedef enum {
    TRIAL_NOT_STARTED, // `problem` says why
    TRIAL_TOO_LARGE,   // for its static data
    TRIAL_RETURNED,
    TRIAL_EXITED,
    TRIAL_RAN_OFF, // past the student's last instruction
    TRIAL_OVERRAN, // it wrote outside an argument
    TRIAL_FAULTED,
    TRIAL_LIMITED,
} TrialEnding;

// What the rules need to see of a run. Each slows it down.
typedef struct {
    bool checks, tracks, times;
} TrialWatch;

typedef struct {
    const MarkedProgram *program;
    const Exercise *exercise;
    Arena arena;
    mlc_Run *run;
    Cleanup *cleanup;
    TrialEnding ending;
    mlc_Remark problem;
    mlc_Stop stop; // its strings are copies
    Text output;
    CallLayout layout;
    bool is_probe;    // it runs at full speed, with nothing to stop or examine it
    TrialWatch watch; // none of it, for a long run that reached a limit
    RunTracker tracker;
} CaseTrial;

CaseTrial *trial_run(const MarkedProgram *program, const Exercise *exercise, TrialWatch watch);
void trial_release(CaseTrial *trial);

static inline mlc_Bytes trial_output(const CaseTrial *trial) {
    return (mlc_Bytes){text_string(&trial->output), trial->output.length};
}

// What the program has drawn, each pixel as 0xRRGGBB. NULL, with the reason, if it has no such
// label.
const uint32_t *trial_pixels(CaseTrial *trial, Arena *arena, mlc_Remark *problem);
