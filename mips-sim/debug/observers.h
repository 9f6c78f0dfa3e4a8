// Runs a program under a list of observers: the checker, the trace, the profile and any others.
//
// The debugger runs the same instructions many times, so the list keeps its own position in the run
// and must only be advanced from there. An Observers borrows its simulator, lines and timing, and
// what it allocates lives as long as the machine's context.
#pragma once

#include "mips-sim/debug/check/check.h"
#include "mips-sim/debug/mix.h"
#include "mips-sim/debug/profile/profile.h"
#include "mips-sim/debug/trace.h"
#include "mips-sim/simulator/control.h"
#include "mips-sim/timing/timing.h"

typedef struct {
    // Either may be NULL.
    void (*before)(void *self, const Instruction *instruction);
    void (*after)(void *self, const StepRecord *record);
    void *self;
    // A record doubles the time of an instruction, so without this only a system call gets `after`.
    bool needs_every_record;
    // Its state sums up the whole run, so it sees the run again when the debugger changes the past.
    bool is_cumulative;
} RunObserver;

typedef struct {
    bool checks, findings_are_errors, traces, profiles;
    Timing *timing; // or NULL
    bool counts_mix;
    TraceOptions trace;
} ObserverOptions;

typedef struct {
    Simulator *simulator;
    Machine *machine;
    const Lines *lines;
    ObserverOptions options;
    VECTOR(RunObserver) list;
    bool needs_every_record;

    // Each is NULL unless it was asked for.
    RunChecker *checker;
    Tracer *tracer;
    Profile *profile;
    Timing *timing; // unlike the others, it goes back with the machine: see timeline.h
    Mix *mix;
    Findings findings;

    // Moments. The cumulative observers have seen the run up to the first, the others up to the
    // second, which is never less.
    uint64_t position, frontier;
    bool must_start_over;  // the cumulative ones have seen a past that no longer exists
    uint32_t waiting_call; // the address of a system call that has had `before` but not run, or 0
    bool has_finished;
    Arena arena;
} Observers;

// The machine must be at the start of its run.
void observers_start(Observers *observers, Simulator *simulator, const Lines *lines,
                     ObserverOptions options);
void observers_add(Observers *observers, RunObserver observer);

// As `simulator_advance` and `simulator_step`, for a machine that is at `position`.
Pause observers_advance(Observers *observers, uint64_t steps);
Pause observers_step(Observers *observers, StepRecord *record);

// For a machine that is back at its start. The models may be NULL.
void observers_set_timing(Observers *observers, Timing *timing);
// The run will differ from that moment on. If they had seen more, `position` may go back to 0.
void observers_forget_future(Observers *observers, uint64_t moment);
// For a new run, which has no findings yet.
void observers_restart(Observers *observers);
