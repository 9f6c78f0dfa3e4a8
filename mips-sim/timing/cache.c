#include "mips-sim/timing/cache.h"

#include "mips-sim/timing/cache_access.h"

enum { USED_PAGE_BYTES = (1 << CACHE_USED_PAGE_BITS) / 8 };

static uint32_t used_page_count(const CacheModel *cache) {
    return (UINT32_MAX >> cache->offset_bits >> CACHE_USED_PAGE_BITS) + 1;
}

CacheModel cache_create(Arena *arena, CacheSettings settings) {
    CacheModel cache = {settings,
                        __builtin_ctz(4 * settings.words),
                        block_table_create(arena, settings.blocks, settings.ways),
                        NEW_ARRAY(arena, bool, settings.blocks),
                        .ideal = block_table_create(arena, settings.blocks, settings.blocks),
                        .arena = arena,
                        .has_stack = settings.blocks <= CACHE_STACK_DEPTH && settings.allocates};
    for (uint32_t depth = 0; depth < CACHE_STACK_DEPTH; depth++)
        cache.stack[depth] = NO_BLOCK;
    cache.used = NEW_ARRAY(arena, uint64_t *, used_page_count(&cache));
    random_seed(&cache.random, 0);
    return cache;
}

CacheModel cache_copy(Arena *arena, const CacheModel *cache) {
    CacheModel copy = *cache;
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

void cache_add_used_page(CacheModel *cache, uint32_t block) {
    cache->used[block >> CACHE_USED_PAGE_BITS] = arena_allocate(cache->arena, USED_PAGE_BYTES);
}

static uint32_t choose_victim(CacheModel *cache, uint32_t set) {
    const BlockTable *table = &cache->table;
    uint32_t oldest = table->oldest[set];
    bool is_drawn =
        cache->settings.policy == POLICY_RANDOM && table->lines[oldest].block != NO_BLOCK;
    return is_drawn ? set * table->ways + random_below(&cache->random, (int32_t)table->ways)
                    : oldest;
}

CacheLookup cache_search_set(CacheModel *cache, uint32_t block, bool allocates) {
    BlockTable *table = &cache->table;
    uint32_t set = block & table->set_mask, line = block_table_find(table, block), held = block;
    if (line == NO_BLOCK && !allocates)
        return (CacheLookup){NO_BLOCK, NO_BLOCK};
    if (line == NO_BLOCK) {
        line = choose_victim(cache, set);
        held = table->lines[line].block;
        block_table_put(table, line, block);
    }
    if (held != block || cache->settings.policy == POLICY_LRU)
        block_table_make_newest(table, set, line);
    return (CacheLookup){line, held};
}

CacheOutcome cache_access(CacheModel *cache, uint32_t address, bool is_write) {
    return cache_access_inline(cache, address, is_write);
}

CacheAddress cache_split(const CacheSettings *settings, uint32_t address) {
    uint32_t block_size = 4 * settings->words, sets = settings->blocks / settings->ways;
    return (CacheAddress){address / block_size / sets, address / block_size % sets,
                          address % block_size};
}
