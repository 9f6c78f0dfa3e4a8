// The part of an mlc_Run that looks inside the program: its observers and its debugger.
// It lives in the run's memory.
#pragma once

#include "library/run.h"
#include "mips-sim/debug/debugger/debugger.h"
#include "mips-sim/report/warning.h"

struct RunInspection {
    Lines lines;
    LineTable line_table; // built when it is first needed
    Observers *observers; // NULL if there are none
    Debugger *debugger;   // likewise
    Timing *timing;       // likewise

    EffectHandler effect_handler; // where the effects go once their warnings have been kept
    VECTOR(RunWarning) warnings;

    // About the debugger's last move.
    mlc_StopKind last_stop;
    bool is_before_failure;
    Text report;    // of the end that it reached
    Frame finished; // the frame that it was to leave; its depth is 0 after any other move
};

// Whether the options ask for something that only the interpreter can do.
bool inspection_needs_interpreter(const mlc_RunOptions *options);
// To be called once the simulator exists, before it runs.
void inspection_start(mlc_Run *run, const mlc_RunOptions *options);
// `mlc_run_advance`, under whatever observers or debugger the run has.
void inspection_advance(mlc_Run *run, uint64_t steps, mlc_Stop *stop);

const LineTable *inspection_line_table(mlc_Run *run);

// timing.c. NULL if the options ask for no model, and after a refusal.
Timing *inspection_create_timing(mlc_Run *run, const mlc_TimingOptions *options);
// warnings.c: from now on, the run's warnings are kept.
void inspection_keep_warnings(mlc_Run *run);
// frames.c. The result is in the answer's arena.
mlc_Frames inspection_frames(mlc_Run *run, uint32_t first, uint32_t count);
// moves.c
void inspection_debug(mlc_Run *run, uint64_t steps, mlc_Stop *stop);
