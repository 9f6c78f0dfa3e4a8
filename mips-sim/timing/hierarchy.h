// The caches together: one for data, one for instructions, and a second level behind both.
// A Hierarchy lives in the arena given, which must not move.
#pragma once

#include "mips-sim/timing/sweep.h"

typedef struct {
    CacheLevel level;
    uint32_t address;
    bool is_write;
    CacheOutcome outcome;
} CacheEvent;

// It hears of each access to each cache.
typedef struct {
    void (*hear)(void *self, const CacheEvent *event); // may be NULL
    void *self;
} CacheListener;

typedef struct {
    CacheModel caches[CACHE_COUNT]; // one that is absent has no blocks
    Sweep sweep;
    CacheLevel swept; // CACHE_COUNT if there is no sweep
    uint64_t misses[CACHE_COUNT];
    CacheListener listener;
} Hierarchy;

// `plan` may have no point.
Hierarchy hierarchy_create(Arena *arena, const CacheSettings *settings, const SweepPlan *plan);
// Without the listener.
Hierarchy hierarchy_copy(Arena *arena, const Hierarchy *hierarchy);

static inline bool hierarchy_has(const Hierarchy *hierarchy, CacheLevel level) {
    return hierarchy->caches[level].settings.blocks > 0;
}

// An access to a cache of the first level, which must exist. It adds what happens to the counts of
// each cache, and gives the cycles for which the processor waits.
uint32_t hierarchy_access(Hierarchy *hierarchy, CacheLevel level, uint32_t address, bool is_write,
                          Counts *counts);

// The part of it that is about that cache alone, once it has been accessed.
static inline uint32_t hierarchy_count(Hierarchy *hierarchy, CacheLevel level, CacheOutcome outcome,
                                       Counts *counts) {
    counts->caches[level].verdicts[outcome.verdict]++;
    if (outcome.verdict == CACHE_HIT)
        return 0;
    counts->caches[level].writebacks += outcome.writes_back;
    hierarchy->misses[level]++;
    return outcome.line == NO_BLOCK ? 0 : hierarchy->caches[level].settings.penalty;
}
