// Which models watch a run, and with what settings. A TimingSetup lives in the arena given.
#pragma once

#include "mips-sim/timing/sweep.h"

enum { DIAGRAM_LIMIT = 1000 }; // instructions

// Each text is as settings.h reads it, or NULL for no such model.
typedef struct {
    const char *pipeline, *predictor, *caches[CACHE_COUNT];
    const char *const *sweeps; // each `KEY=A..B`
    size_t sweep_count;
    uint64_t diagram_first, diagram_last; // instructions, from 1; or 0
} TimingRequest;

// A model that is absent has its defaults, but a cache has no blocks.
typedef struct {
    ModelSet models;
    PipelineSettings pipeline;
    PredictorSettings predictor;
    CacheSettings caches[CACHE_COUNT];
    SweepPlan sweep;
    uint64_t diagram_first, diagram_last;
} TimingSetup;

// A diagram brings a pipeline, and that a predictor. A sweep is of the data cache, which it brings,
// unless only the other is asked for. If the request is wrong: false, and a sentence at the end of
// `problem`.
bool timing_set_up(Arena *arena, TimingRequest request, TimingSetup *setup, Text *problem);
