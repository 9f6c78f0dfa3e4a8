// Runs the passes over a module, which keeps owning all its code.
#pragma once

#include <stdio.h>

#include "compiler/ir/ir.h"

// In both sets, bit N stands for the pass that `optimiser_pass_name(N)` names.
typedef struct {
    uint32_t level; // 1 or 2
    uint64_t disabled, printed_after;
    FILE *print_stream;
    bool verifies; // after each pass; a broken rule is our own bug, so it aborts
} OptimiserOptions;

void optimise(Module *module, const OptimiserOptions *options);

// NULL past the last pass. The summary is translated.
const char *optimiser_pass_name(uint32_t index);
const char *optimiser_pass_summary(uint32_t index);
