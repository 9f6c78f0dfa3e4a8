#include "mips-sim/timing/hierarchy.h"

#include "mips-sim/timing/cache_access.h"

Hierarchy hierarchy_create(Arena *arena, const CacheSettings *settings, const SweepPlan *plan) {
    Hierarchy hierarchy = {.sweep = sweep_create(arena, plan),
                           .swept = plan->point_count ? plan->level : CACHE_COUNT};
    for (CacheLevel level = 0; level < CACHE_COUNT; level++)
        if (settings[level].blocks)
            hierarchy.caches[level] = cache_create(arena, settings[level]);
    return hierarchy;
}

Hierarchy hierarchy_copy(Arena *arena, const Hierarchy *hierarchy) {
    Hierarchy copy = *hierarchy;
    copy.listener = (CacheListener){0};
    copy.sweep = sweep_copy(arena, &hierarchy->sweep);
    for (CacheLevel level = 0; level < CACHE_COUNT; level++)
        if (hierarchy_has(hierarchy, level))
            copy.caches[level] = cache_copy(arena, &hierarchy->caches[level]);
    return copy;
}

// A block of the first level may span several of the second.
static uint32_t transfer_block(Hierarchy *hierarchy, const CacheModel *first, uint32_t block,
                               bool is_write, Counts *counts) {
    uint32_t size = 4 * first->settings.words, waited = 0;
    uint32_t step = 4 * hierarchy->caches[CACHE_SECOND].settings.words;
    for (uint32_t offset = 0; offset < size; offset += step)
        waited +=
            hierarchy_access(hierarchy, CACHE_SECOND, block * size + offset, is_write, counts);
    return waited;
}

// Writes wait in a buffer: the missing block is read first, and only it is waited for.
static uint32_t pass_on(Hierarchy *hierarchy, const CacheEvent *event, Counts *counts) {
    bool fills = event->outcome.verdict != CACHE_HIT && event->outcome.line != NO_BLOCK;
    const CacheModel *first = &hierarchy->caches[event->level];
    uint32_t block = event->address >> first->offset_bits;
    uint32_t waited = fills ? transfer_block(hierarchy, first, block, false, counts) : 0;
    if (event->is_write && (first->settings.writes_through || event->outcome.line == NO_BLOCK))
        hierarchy_access(hierarchy, CACHE_SECOND, event->address, true, counts);
    if (event->outcome.writes_back)
        transfer_block(hierarchy, first, event->outcome.evicted, true, counts);
    return waited;
}

uint32_t hierarchy_access(Hierarchy *hierarchy, CacheLevel level, uint32_t address, bool is_write,
                          Counts *counts) {
    CacheModel *cache = &hierarchy->caches[level];
    CacheEvent event = {level, address, is_write, cache_access_inline(cache, address, is_write)};
    uint32_t waited = hierarchy_count(hierarchy, level, event.outcome, counts);
    if (level == hierarchy->swept)
        sweep_access(&hierarchy->sweep, address, is_write);
    if (hierarchy->listener.hear)
        hierarchy->listener.hear(hierarchy->listener.self, &event);
    if (level != CACHE_SECOND && hierarchy_has(hierarchy, CACHE_SECOND))
        waited += pass_on(hierarchy, &event, counts);
    return waited;
}
