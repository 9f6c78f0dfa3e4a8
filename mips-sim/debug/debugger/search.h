// Moves a program to the next moment worth stopping at, or back to the last one.
// A Traveller only borrows its parts.
#pragma once

#include "mips-sim/debug/debugger/breakpoints.h"
#include "mips-sim/debug/debugger/timeline.h"

typedef enum {
    STRIDE_NONE,        // only a breakpoint or a watch stops it
    STRIDE_INSTRUCTION, // any moment will do
    STRIDE_RETURN,      // the same, for a user who is not thinking in instructions
    STRIDE_LINE,
    STRIDE_OWN_LINE, // a macro's use counts as one line
} Stride;

#define ANY_DEPTH SIZE_MAX

// `step`, `next`, `finish` and `continue` differ only in this, whichever way they go.
typedef struct {
    Stride stride;
    size_t deepest; // the goal is not reached within deeper calls
    bool ignores_breakpoints;
} Goal;

typedef enum {
    STOP_NONE,
    STOP_GOAL,
    STOP_BREAKPOINT,
    STOP_WATCH,
    STOP_INTERRUPT,
    STOP_END,
    STOP_START, // there is no earlier moment
} Stop;

typedef struct {
    Timeline *timeline;
    Breakpoints *breakpoints;
    const LineTable *line_table;
    Screen *screen;
} Traveller;

// Why the program would stop at this very moment, had it just arrived.
Stop travel_look(const Traveller *traveller, Goal goal);
// After STOP_WATCH, the instruction that made the change is the one that has just run.
Stop travel_forward(const Traveller *traveller, Goal goal);
// After STOP_WATCH, it is the one about to run, and no point is marked as hit. The goal has to be
// met `count` times, which is much faster than to ask that many times.
Stop travel_backward(const Traveller *traveller, Goal goal, uint64_t count);
