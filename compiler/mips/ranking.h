// Sorts moves, intervals and edges by priority. The caller owns the keys.
//
// A key is one number, with a rank in its high half and an index in its low half.
#pragma once

#include <stdint.h>

#include "base/arena.h"

static inline uint64_t mips_lowest_first(uint32_t rank, uint32_t index) {
    return (uint64_t)rank << 32 | index;
}

uint64_t mips_heaviest_first(float weight, uint32_t index);

static inline uint32_t mips_key_index(uint64_t key) {
    return (uint32_t)key;
}

// In increasing order. Its working memory comes from the arena.
void mips_sort_keys(Arena *arena, uint64_t *keys, uint32_t count);
