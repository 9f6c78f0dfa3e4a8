// One instruction's way through the pipeline, from which charts are drawn. Plain values.
#pragma once

#include "mips-sim/timing/pipeline.h"
#include "mips-sim/timing/predictor.h"

typedef struct {
    uint32_t address, word;
    bool is_taken;          // for a conditional branch
    bool has_delay_slot;    // the next instruction is in it
    bool follows_exception; // it is the first of the handler
    PipelineOperation operation;

    // What `timed_step_issue` works out from those.
    Guess guess;
    uint32_t loss; // after a jump or a wrong guess, the cycles from ID to the right fetch; or 0
    Passage passage;

    // These may all be left at 0.
    uint64_t number;                  // in the run, from 1
    uint32_t owner;                   // the address whose source line it is charged to
    uint64_t fetch_wait, memory_wait; // cycles for which its cache misses stop everything
    uint64_t earlier_waits;           // those of all the instructions before it
} TimedStep;

// Puts a step through the two models.
void timed_step_issue(TimedStep *step, Pipeline *pipeline, Predictor *predictor);
