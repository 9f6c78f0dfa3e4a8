#include "mips-sim/timing/counts.h"

#include "mips-sim/timing/pipeline.h"

void counts_add(Counts *sum, const Counts *counts) {
    sum->instructions += counts->instructions;
    for (StallKind kind = 0; kind < STALL_KIND_COUNT; kind++)
        sum->stalls[kind] += counts->stalls[kind];
    sum->branches += counts->branches;
    sum->mispredictions += counts->mispredictions;
    for (CacheLevel level = 0; level < CACHE_COUNT; level++) {
        for (CacheVerdict verdict = 0; verdict <= CACHE_CONFLICT; verdict++)
            sum->caches[level].verdicts[verdict] += counts->caches[level].verdicts[verdict];
        sum->caches[level].writebacks += counts->caches[level].writebacks;
    }
}

uint64_t counts_stalls(const Counts *counts) {
    uint64_t sum = 0;
    for (StallKind kind = 0; kind < STALL_KIND_COUNT; kind++)
        sum += counts->stalls[kind];
    return sum;
}

uint64_t counts_cycles(const Counts *counts, bool is_whole_run) {
    uint64_t filling = is_whole_run && counts->instructions > 0 ? STAGE_COUNT - 1 : 0;
    return counts->instructions + counts_stalls(counts) + filling;
}

uint64_t counts_misses(const CacheCounts *counts) {
    return counts->verdicts[CACHE_COMPULSORY] + counts->verdicts[CACHE_CAPACITY] +
           counts->verdicts[CACHE_CONFLICT];
}

static NamedCount *name_pipeline(const Counts *counts, bool is_whole_run, NamedCount *next) {
    static const char *const names[STALL_KIND_COUNT] = {"stalls-data", "stalls-control",
                                                        "stalls-unit", "stalls-memory"};
    *next++ = (NamedCount){"pipeline-cycles", counts_cycles(counts, is_whole_run)};
    for (StallKind kind = 0; kind < STALL_KIND_COUNT; kind++)
        *next++ = (NamedCount){names[kind], counts->stalls[kind]};
    return next;
}

#define CACHE_NAMES(cache)                                                                         \
    {                                                                                              \
        cache "-hits", cache "-misses", cache "-writebacks", cache "-compulsory",                  \
            cache "-capacity", cache "-conflict"                                                   \
    }

static NamedCount *name_cache(const CacheCounts *counts, CacheLevel level, NamedCount *next) {
    static const char *const names[CACHE_COUNT][6] = {CACHE_NAMES("dcache"), CACHE_NAMES("icache"),
                                                      CACHE_NAMES("l2")};
    const uint64_t *verdicts = counts->verdicts;
    const uint64_t values[] = {verdicts[CACHE_HIT],      counts_misses(counts),
                               counts->writebacks,       verdicts[CACHE_COMPULSORY],
                               verdicts[CACHE_CAPACITY], verdicts[CACHE_CONFLICT]};
    for (size_t i = 0; i < COUNT_OF(values); i++)
        *next++ = (NamedCount){names[level][i], values[i]};
    return next;
}

uint32_t counts_name(const Counts *counts, ModelSet models, bool is_whole_run, NamedCount *list) {
    NamedCount *next = models.pipeline ? name_pipeline(counts, is_whole_run, list) : list;
    if (models.predictor) {
        *next++ = (NamedCount){"branches", counts->branches};
        *next++ = (NamedCount){"mispredictions", counts->mispredictions};
    }
    for (CacheLevel level = 0; level < CACHE_COUNT; level++)
        if (models.caches[level])
            next = name_cache(&counts->caches[level], level, next);
    return (uint32_t)(next - list);
}

const char *cache_level_name(CacheLevel level) {
    static const char *const names[CACHE_COUNT] = {"dcache", "icache", "l2"};
    return names[level];
}
