// What the models count, for one instruction of the program or for any sum of them. Plain values.
#pragma once

#include <stdint.h>

#include "mips-sim/timing/cache.h"

typedef enum { CACHE_DATA, CACHE_INSTRUCTIONS, CACHE_SECOND, CACHE_COUNT } CacheLevel;

typedef enum { STALL_DATA, STALL_CONTROL, STALL_UNIT, STALL_MEMORY, STALL_KIND_COUNT } StallKind;

typedef struct {
    uint64_t verdicts[CACHE_CONFLICT + 1];
    uint64_t writebacks;
} CacheCounts;

typedef struct {
    uint64_t instructions;
    uint64_t stalls[STALL_KIND_COUNT];
    uint64_t branches, mispredictions;
    CacheCounts caches[CACHE_COUNT];
} Counts;

void counts_add(Counts *sum, const Counts *counts);
uint64_t counts_stalls(const Counts *counts);
// A whole run takes four more than its parts, to fill the pipeline.
uint64_t counts_cycles(const Counts *counts, bool is_whole_run);
uint64_t counts_misses(const CacheCounts *counts);

// Which models there are.
typedef struct {
    bool pipeline, predictor, caches[CACHE_COUNT];
} ModelSet;

typedef struct {
    const char *name; // as `--stats` prints it; a static string
    uint64_t value;
} NamedCount;

enum { NAMED_COUNT_LIMIT = 7 + 6 * CACHE_COUNT };

// Lists those of these models, and gives their number.
uint32_t counts_name(const Counts *counts, ModelSet models, bool is_whole_run, NamedCount *list);

// "dcache", "icache" or "l2".
const char *cache_level_name(CacheLevel level);
