// `--cache-sweep`: many caches that differ in shape, and see the same accesses.
// A SweepPlan and a Sweep live in the arenas given.
#pragma once

#include "base/vector.h"
#include "mips-sim/timing/counts.h"
#include "mips-sim/timing/settings.h"

enum { SWEEP_AXIS_LIMIT = 3, SWEEP_POINT_LIMIT = 512, SWEEP_BLOCK_LIMIT = 1 << 22 };

// The powers of two from `first`.
typedef struct {
    CacheKey key;
    uint32_t first, count;
} SweepAxis;

// A point for each combination of the axes' values, in which the first axis changes fastest.
typedef struct {
    CacheLevel level;
    uint32_t axis_count, point_count;
    SweepAxis axes[SWEEP_AXIS_LIMIT];
    CacheSettings *points; // one that is impossible has no blocks
} SweepPlan;

// `base` has the other settings, and each range is `KEY=A..B`. If one is wrong: false, and a
// sentence at the end of `problem`.
bool sweep_plan(Arena *arena, const char *base, const char *const *ranges, size_t range_count,
                SweepPlan *plan, Text *problem);
uint32_t sweep_value(const SweepPlan *plan, uint32_t point, uint32_t axis);

typedef struct {
    CacheModel cache;
    uint64_t misses;
} SweepPoint;

// A zeroed Sweep has no point.
typedef struct {
    SweepPoint *points;
    uint32_t point_count;
    uint64_t accesses;
} Sweep;

Sweep sweep_create(Arena *arena, const SweepPlan *plan);
Sweep sweep_copy(Arena *arena, const Sweep *sweep);
void sweep_access(Sweep *sweep, uint32_t address, bool is_write);
