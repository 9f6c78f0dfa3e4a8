// From a core tree to assembly text, or to one of the steps on the way.
//
// The result is appended to the caller's Text. All other memory is released before returning.
#pragma once

#include <stdio.h>

#include "base/text.h"
#include "compiler/opt/optimiser.h"

typedef enum {
    PIPELINE_ASSEMBLY,
    PIPELINE_IR,      // after the passes of the level, so as it was built at level 0
    PIPELINE_CFG,     // likewise: blocks, edges and loops, as text
    PIPELINE_CFG_DOT, // the same for Graphviz
} PipelineResult;

typedef struct {
    PipelineResult result;
    uint32_t level; // 0, 1 or 2
    bool omits_checks;
    bool verifies; // checks the IR after each pass, and aborts if it is wrong
    PassSet disabled, printed_after;
    FILE *print_stream; // for `printed_after`
    PassObserver observer;
} PipelineOptions;

// Builds and optimises the IR. The module is zeroed, but for the context of its two arenas.
void pipeline_build(const CoreProgram *program, const PipelineOptions *options, Module *module);
void pipeline_run(const CoreProgram *program, const PipelineOptions *options, Text *output);

// One pass, or every pass for "all". Empty if there is no such name.
PassSet pipeline_passes_named(const char *name);
// NULL past the last pass. The summary is translated.
const char *pipeline_pass_name(uint32_t index);
const char *pipeline_pass_summary(Context *context, uint32_t index);
