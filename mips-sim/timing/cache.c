#include "mips-sim/timing/cache.h"

enum { USED_PAGE_BITS = 17, USED_PAGE_BYTES = (1 << USED_PAGE_BITS) / 8 };

static uint32_t used_page_count(const Cache *cache) {
    return (UINT32_MAX >> cache->offset_bits >> USED_PAGE_BITS) + 1;
}

Cache cache_create(Arena *arena, CacheSettings settings) {
    Cache cache = {settings,
                   __builtin_ctz(4 * settings.words),
                   block_table_create(arena, settings.blocks, settings.ways),
                   NEW_ARRAY(arena, bool, settings.blocks),
                   .ideal = block_table_create(arena, settings.blocks, settings.blocks),
                   .arena = arena};
    cache.used = NEW_ARRAY(arena, uint64_t *, used_page_count(&cache));
    random_seed(&cache.random, 0);
    return cache;
}

Cache cache_copy(Arena *arena, const Cache *cache) {
    Cache copy = *cache;
    copy.arena = arena;
    copy.table = block_table_copy(arena, &cache->table);
    copy.ideal = block_table_copy(arena, &cache->ideal);
    copy.is_dirty = arena_copy(arena, cache->is_dirty, cache->settings.blocks * sizeof(bool));
    copy.used = NEW_ARRAY(arena, uint64_t *, used_page_count(cache));
    for (uint32_t page = 0; page < used_page_count(cache); page++)
        if (cache->used[page])
            copy.used[page] = arena_copy(arena, cache->used[page], USED_PAGE_BYTES);
    return copy;
}

// Notes the use too.
static bool is_first_use(Cache *cache, uint32_t block) {
    uint64_t **page = &cache->used[block >> USED_PAGE_BITS];
    if (!*page)
        *page = arena_allocate(cache->arena, USED_PAGE_BYTES);
    uint64_t *word = *page + block % (1 << USED_PAGE_BITS) / 64, bit = UINT64_C(1) << block % 64;
    bool is_first = !(*word & bit);
    *word |= bit;
    return is_first;
}

static bool hits_ideal_cache(BlockTable *ideal, uint32_t block, bool allocates) {
    uint32_t line = block_table_find(ideal, block);
    bool hits = line != NO_BLOCK;
    if (!hits && !allocates)
        return false;
    if (!hits)
        block_table_put(ideal, line = ideal->oldest[0], block);
    block_table_make_newest(ideal, 0, line);
    return hits;
}

static uint32_t choose_victim(Cache *cache, uint32_t set) {
    const BlockTable *table = &cache->table;
    uint32_t oldest = table->oldest[set];
    bool is_drawn = cache->settings.policy == POLICY_RANDOM && table->ways > 1 &&
                    table->lines[oldest].block != NO_BLOCK;
    return is_drawn ? set * table->ways + random_below(&cache->random, (int32_t)table->ways)
                    : oldest;
}

static void bring_in(Cache *cache, uint32_t block, CacheOutcome *outcome) {
    uint32_t set = block & cache->table.set_mask, line = choose_victim(cache, set);
    outcome->line = line;
    outcome->evicted = cache->table.lines[line].block;
    outcome->writes_back = cache->is_dirty[line];
    cache->is_dirty[line] = false;
    block_table_put(&cache->table, line, block);
    block_table_make_newest(&cache->table, set, line);
}

CacheOutcome cache_access(Cache *cache, uint32_t address, bool is_write) {
    const CacheSettings *settings = &cache->settings;
    uint32_t block = address >> cache->offset_bits;
    bool allocates = !is_write || settings->allocates;
    bool hits_ideal = hits_ideal_cache(&cache->ideal, block, allocates);
    CacheOutcome outcome = {block_table_find(&cache->table, block), .evicted = NO_BLOCK};
    if (outcome.line == NO_BLOCK) {
        outcome.verdict = hits_ideal                   ? CACHE_CONFLICT
                          : is_first_use(cache, block) ? CACHE_COMPULSORY
                                                       : CACHE_CAPACITY;
        if (!allocates)
            return outcome;
        bring_in(cache, block, &outcome);
    } else if (settings->policy == POLICY_LRU) {
        block_table_make_newest(&cache->table, block & cache->table.set_mask, outcome.line);
    }
    cache->is_dirty[outcome.line] |= is_write && !settings->writes_through;
    return outcome;
}

CacheAddress cache_split(const CacheSettings *settings, uint32_t address) {
    uint32_t block_size = 4 * settings->words, sets = settings->blocks / settings->ways;
    return (CacheAddress){address / block_size / sets, address / block_size % sets,
                          address % block_size};
}
