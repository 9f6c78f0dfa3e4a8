// The values and the control signals of the textbook's datapath in one cycle. The machine does not
// run that way, so they are worked out from the registers before and after each instruction.
#pragma once

#include "mips-sim/debug/timing/recent.h"

typedef struct {
    PipelineStage stage;
    const char *name; // a static string: library/mlc.h lists them
    uint32_t value;
    const char *text;
} Signal;

typedef VECTOR(Signal) Signals;

// Those that matter in a column of the chart. They live in the arena.
Signals datapath_signals(Arena *arena, const Recent *recent, uint32_t column);
