// Which blocks of memory a cache holds, and in what order those of each set came or were used.
// Each operation takes constant time, however many ways there are. It lives in the arena given.
#pragma once

#include <stdint.h>

#include "base/arena.h"

// A block is named by its number, which is its address divided by its size.
#define NO_BLOCK UINT32_MAX

// The lines of a set form a ring by age, in which the newest is followed by the oldest.
typedef struct {
    uint32_t block; // NO_BLOCK while the line is empty
    uint32_t older, newer;
    uint32_t next_in_bucket; // of the hash table that finds a block's line
} BlockLine;

// Way W of set S is line S * ways + W. The empty ways are the oldest, the lowest first.
typedef struct {
    uint32_t line_count, ways, set_mask, hash_shift;
    BlockLine *lines;
    uint32_t *oldest;  // a line for each set
    uint32_t *buckets; // a line for each hash, or NO_BLOCK
} BlockTable;

// Both numbers are powers of two.
BlockTable block_table_create(Arena *arena, uint32_t line_count, uint32_t ways);
BlockTable block_table_copy(Arena *arena, const BlockTable *table);

static inline uint32_t *block_table_bucket(const BlockTable *table, uint32_t block) {
    return &table->buckets[block * UINT32_C(0x9e3779b1) >> table->hash_shift];
}

// The line that holds the block, or NO_BLOCK.
static inline uint32_t block_table_find(const BlockTable *table, uint32_t block) {
    uint32_t line = *block_table_bucket(table, block);
    while (line != NO_BLOCK && table->lines[line].block != block)
        line = table->lines[line].next_in_bucket;
    return line;
}

static inline void block_table_make_newest(BlockTable *table, uint32_t set, uint32_t line) {
    BlockLine *lines = table->lines;
    uint32_t oldest = table->oldest[set];
    if (line == oldest) {
        table->oldest[set] = lines[line].newer;
        return;
    }
    if (lines[line].newer == oldest) // it is the newest already
        return;
    lines[lines[line].older].newer = lines[line].newer;
    lines[lines[line].newer].older = lines[line].older;
    uint32_t newest = lines[line].older = lines[oldest].older;
    lines[line].newer = oldest;
    lines[newest].newer = lines[oldest].older = line;
}

// The block takes the place of whatever the line held. Its age does not change.
static inline void block_table_put(BlockTable *table, uint32_t line, uint32_t block) {
    BlockLine *lines = table->lines;
    if (lines[line].block != NO_BLOCK) {
        uint32_t *link = block_table_bucket(table, lines[line].block);
        while (*link != line)
            link = &lines[*link].next_in_bucket;
        *link = lines[line].next_in_bucket;
    }
    uint32_t *bucket = block_table_bucket(table, block);
    lines[line].block = block;
    lines[line].next_in_bucket = *bucket;
    *bucket = line;
}
