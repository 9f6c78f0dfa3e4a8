// What stands behind an mlc_Run. It borrows its program.
#pragma once

#include "compiler/am/am.h"
#include "library/program.h"
#include "mips-sim/report/places.h"
#include "mips-sim/report/summary.h"
#include "mips-sim/simulator/control.h"

typedef struct RunInspection RunInspection;

struct mlc_Run {
    Object object;
    mlc_Program *program;
    mlc_RunOptions options;    // its arguments are a copy; its observers are still the caller's
    SimulatorOptions settings; // the same, as the machines take them
    Simulator *simulator;      // NULL on the abstract machine
    mlc_Count abstract_counts[3];
    AmMachine *abstract;       // NULL otherwise
    RunInspection *inspection; // see inspect/; NULL on the abstract machine
    Text output[STREAM_COUNT]; // what waits for `mlc_run_take_output`
    bool awaits_answer;
};

// run_environment.c: passes the machine's requests on to the caller's callbacks.
Environment run_environment(mlc_Run *run);

// run_stops.c. Inside `object_call`; what they give lives in the object's answer.
Console *run_console(const mlc_Run *run);
// Flushes the output, and fills in all of the stop. PAUSE_STEPS is a slice.
void run_describe_stop(mlc_Run *run, Pause pause, mlc_Stop *stop);
// Sets the stop's code, place, message, notes, values and frames.
void run_describe_fault(mlc_Run *run, const Summary *summary, mlc_Stop *stop);
// The limit behind a stack overflow that compiled code has reported by itself, or NULL.
const char *run_own_limit(mlc_Run *run);
// A whole line.
mlc_Range run_range_of(const mlc_Run *run, Place place);
// The statement of the instruction at an address, or its line in a compiled source.
mlc_Range run_range_at(const mlc_Run *run, uint32_t address);
