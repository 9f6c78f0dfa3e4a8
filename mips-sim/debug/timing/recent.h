// What the models have done just before the debugger's present moment.
//
// Keeping that all along would slow every run, so it is found when asked for, by running the last
// instructions again. The next instruction to run is the one in IF. A Recent lives in the arena.
#pragma once

#include "mips-sim/debug/debugger/search.h"
#include "mips-sim/timing/chart.h"

enum { RECENT_LIMIT = 200 }; // of instructions, and of one's accesses to each cache

typedef struct {
    CacheEvent event;
    const TimedStep *step;
} RecentAccess;

typedef struct {
    TimedStep *steps;     // those that have run, then the next one unless the run has ended
    Registers *registers; // before each, and after the last that has run
    uint32_t run_count;
    VECTOR(RecentAccess) accesses;
    // It ends at the present, and is empty if there is no instruction at all. Its columns from this
    // one on have passed since the moment before.
    Chart chart;
    uint32_t present_column;
} Recent;

// `count` is the number of instructions to show.
Recent recent_find(Arena *arena, const HistorySearch *search, uint32_t count);
