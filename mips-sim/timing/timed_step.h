// One instruction's way through the pipeline, from which charts are drawn. Plain values.
#pragma once

#include "mips-sim/timing/pipeline.h"
#include "mips-sim/timing/predictor.h"

typedef struct {
    uint32_t address, word;
    bool is_taken;       // for a conditional branch
    bool has_delay_slot; // the next instruction is in it
    // The cycles for which cache misses stop everything while it is in IF, and in MEM.
    uint64_t fetch_wait, memory_wait;
    bool is_interrupted; // an exception comes after it, and `passage.lost` includes its cost

    // What `timed_step_issue` works out.
    PipelineOperation operation;
    Guess guess;
    Passage passage;
} TimedStep;

// Puts a step through the two models. It needs the first four members, and `operation`.
void timed_step_issue(TimedStep *step, Pipeline *pipeline, Predictor *predictor);
