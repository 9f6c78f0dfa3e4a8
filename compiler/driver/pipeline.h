// From a core tree to assembly text, or to one of the steps on the way.
//
// The result is appended to the caller's Text. All other memory is released before returning.
#pragma once

#include "base/text.h"
#include "compiler/opt/optimiser.h"

typedef enum {
    PIPELINE_ASSEMBLY,
    PIPELINE_IR, // after the passes of the level, so as it was built at level 0
} PipelineResult;

typedef struct {
    PipelineResult result;
    uint32_t level; // 0, 1 or 2
    bool omits_checks, has_delay_slots;
    Collection collection; // only for a core tree: other code may hide its pointers
    bool verifies;         // checks the IR after each pass, and aborts if it is wrong
    PassSet disabled;
    PassObserver observer;
} PipelineOptions;

// Builds and optimises the IR. The module is zeroed, but for the context of its two arenas.
void pipeline_build(const CoreProgram *program, const PipelineOptions *options, Module *module);
// The steps before and after the building, for IR that comes from elsewhere.
void pipeline_start(const PipelineOptions *options, Module *module);
void pipeline_optimise(const PipelineOptions *options, Module *module);
void pipeline_run(const CoreProgram *program, const PipelineOptions *options, Text *output);

// One pass, or every pass for "all". Empty if there is no such name.
PassSet pipeline_passes_named(const char *name);
// NULL past the last pass.
const char *pipeline_pass_name(uint32_t index);
