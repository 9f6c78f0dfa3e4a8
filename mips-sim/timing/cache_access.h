// What `cache_access` does, inline: the fast path spends most of its time here.
#pragma once

#include "mips-sim/timing/cache.h"

enum { CACHE_USED_PAGE_BITS = 17 };

// The line that holds a block now, and the block that it held before. Both may be NO_BLOCK.
typedef struct {
    uint32_t line, held;
} CacheLookup;

// These two are in cache.c. The first is for sets of several ways.
CacheLookup cache_search_set(CacheModel *cache, uint32_t block, bool allocates);
void cache_add_used_page(CacheModel *cache, uint32_t block);

// A direct-mapped cache needs neither the table's hashing nor its ages.
static inline CacheLookup cache_look_up(CacheModel *cache, uint32_t block, bool allocates) {
    if (cache->table.ways > 1)
        return cache_search_set(cache, block, allocates);
    uint32_t line = block & cache->table.set_mask, held = cache->table.lines[line].block;
    if (held != block && !allocates)
        return (CacheLookup){NO_BLOCK, NO_BLOCK};
    cache->table.lines[line].block = block;
    return (CacheLookup){line, held};
}

// Small and direct-mapped, like the default.
static inline bool cache_is_simple(const CacheModel *cache) {
    return cache->table.ways <= 1 && cache->has_stack;
}

static inline bool cache_has_used_page(const CacheModel *cache, uint32_t address) {
    return cache->used[address >> cache->offset_bits >> CACHE_USED_PAGE_BITS];
}

// Notes the use too.
static inline bool cache_is_first_use(CacheModel *cache, uint32_t block) {
    uint64_t *const *page = &cache->used[block >> CACHE_USED_PAGE_BITS];
    if (__builtin_expect(!*page, false))
        cache_add_used_page(cache, block);
    uint64_t *word = *page + block % (1 << CACHE_USED_PAGE_BITS) / 64;
    if (__builtin_expect((*word >> block % 64 & 1) != 0, true))
        return false;
    *word |= UINT64_C(1) << block % 64;
    return true;
}

// Gives the depth at which the block was, or CACHE_STACK_DEPTH. A fully associative LRU cache of N
// blocks holds those at the first N depths.
static inline uint32_t cache_move_to_top(uint32_t *stack, uint32_t block) {
    uint32_t moved = block;
#pragma GCC unroll 8
    for (uint32_t depth = 0; depth < CACHE_STACK_DEPTH; depth++) {
        uint32_t held = stack[depth];
        stack[depth] = moved;
        if (held == block)
            return depth;
        moved = held;
    }
    return CACHE_STACK_DEPTH;
}

static inline __attribute__((always_inline)) bool cache_hits_ideal(BlockTable *ideal,
                                                                   uint32_t block, bool allocates) {
    uint32_t line = block_table_find(ideal, block);
    if (line != NO_BLOCK) {
        block_table_make_newest(ideal, 0, line);
    } else if (allocates) {
        uint32_t oldest = ideal->oldest[0];
        ideal->oldest[0] = ideal->lines[oldest].newer;
        block_table_put(ideal, oldest, block);
    }
    return line != NO_BLOCK;
}

static inline __attribute__((always_inline)) CacheOutcome
cache_access_inline(CacheModel *cache, uint32_t address, bool is_write) {
    uint32_t block = address >> cache->offset_bits;
    bool allocates = !is_write || cache->settings.allocates;
    CacheLookup found = cache_look_up(cache, block, allocates);
    bool hits_ideal = cache->has_stack
                          ? cache_move_to_top(cache->stack, block) < cache->settings.blocks
                          : cache_hits_ideal(&cache->ideal, block, allocates);
    CacheOutcome outcome = {found.line, .evicted = NO_BLOCK};
    if (found.held != block) {
        outcome.verdict = hits_ideal                         ? CACHE_CONFLICT
                          : cache_is_first_use(cache, block) ? CACHE_COMPULSORY
                                                             : CACHE_CAPACITY;
        if (!allocates)
            return outcome;
        outcome.evicted = found.held;
        outcome.writes_back = cache->is_dirty[found.line];
        cache->is_dirty[found.line] = false;
    }
    if (is_write)
        cache->is_dirty[found.line] = !cache->settings.writes_through;
    return outcome;
}
