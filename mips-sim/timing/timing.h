// The pipeline, the predictor and the caches, as they watch one run. They never change its result.
// A Timing borrows its machine and its setup, and owns the rest until `timing_destroy`.
#pragma once

#include "mips-sim/machine/observation.h"
#include "mips-sim/timing/hierarchy.h"
#include "mips-sim/timing/setup.h"
#include "mips-sim/timing/sites.h"
#include "mips-sim/timing/timed_step.h"

// All that changes as the program runs, but for the sites' counts.
typedef struct {
    Pipeline pipeline;
    Predictor predictor;
    Hierarchy hierarchy;
    uint64_t memory_stalls;
    TimedSite *last;  // that has run, or NULL
    TimedSite *loser; // that the last lost cycles were charged to
    bool has_faulted; // the last one
} TimingState;

// The steps that are kept for the diagram: those that start at these moments.
typedef struct {
    uint64_t first, end;
    TimedStep *steps;
} KeptSteps;

typedef struct {
    Machine *machine;
    const TimingSetup *setup;
    TimingState state;
    Arena state_arena;
    TimedSites sites;
    KeptSteps kept;
    uint64_t stretches; // of instructions that the fast path has begun
    TimedSite *current; // between `timing_begin_step` and `timing_end_step`
    TimedStep step;     // likewise, and then until the next
} Timing;

// The machine must be at the start of its run.
Timing *timing_create(Machine *machine, const TimingSetup *setup);
void timing_destroy(Timing *timing);

// To be called before an instruction runs, and after it. The first may be repeated.
void timing_begin_step(Timing *timing, const Instruction *instruction);
void timing_end_step(Timing *timing, const StepRecord *record);

// What a site has cost, and the whole run.
Counts timing_site_counts(const Timing *timing, const TimedSite *site);
Counts timing_totals(const Timing *timing);

// The same in constant time, for a profile. The cycles that a jump loses count at once.
typedef struct {
    uint64_t stalls, misses; // the second of the first level
} RunningCost;

RunningCost timing_running_cost(const Timing *timing);

// The models at some moment, for the debugger to come back to.
typedef struct TimingSnapshot TimingSnapshot;

TimingSnapshot *timing_save(const Timing *timing);
void timing_restore(Timing *timing, const TimingSnapshot *snapshot);
// About what a snapshot would take now, in bytes.
size_t timing_size(const Timing *timing);
// These two accept NULL.
size_t timing_snapshot_size(const TimingSnapshot *snapshot);
void timing_snapshot_release(TimingSnapshot *snapshot);
