#include "mips-sim/timing/block_table.h"

#include "base/numbers.h"

// With this many buckets at least, a small cache's blocks hardly ever share one.
enum { FEWEST_BUCKETS = 1024 };

static uint32_t bucket_count(uint32_t line_count) {
    return MAXIMUM(2 * line_count, FEWEST_BUCKETS);
}

BlockTable block_table_create(Arena *arena, uint32_t line_count, uint32_t ways) {
    uint32_t sets = line_count / ways, buckets = bucket_count(line_count);
    BlockTable table = {line_count,
                        ways,
                        sets - 1,
                        32 - __builtin_ctz(buckets),
                        NEW_ARRAY(arena, BlockLine, line_count),
                        NEW_ARRAY(arena, uint32_t, sets),
                        numbers_filled(arena, buckets, NO_BLOCK)};
    for (uint32_t set = 0; set < sets; set++) {
        uint32_t first = table.oldest[set] = set * ways;
        for (uint32_t way = 0; way < ways; way++)
            table.lines[first + way] = (BlockLine){NO_BLOCK, first + (way + ways - 1) % ways,
                                                   first + (way + 1) % ways, NO_BLOCK};
    }
    return table;
}

BlockTable block_table_copy(Arena *arena, const BlockTable *table) {
    BlockTable copy = *table;
    copy.lines = arena_copy(arena, table->lines, table->line_count * sizeof *table->lines);
    copy.oldest = arena_copy(arena, table->oldest, (table->set_mask + 1) * sizeof(uint32_t));
    copy.buckets =
        arena_copy(arena, table->buckets, bucket_count(table->line_count) * sizeof(uint32_t));
    return copy;
}
