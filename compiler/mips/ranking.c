#include "compiler/mips/ranking.h"

#include <string.h>

// A merge sort on plain numbers is several times as fast as `qsort`, which shows in compile time.
static void sort_with(uint64_t *keys, uint64_t *spare, uint32_t count) {
    if (count < 2)
        return;
    uint32_t half = count / 2;
    sort_with(keys, spare, half);
    sort_with(keys + half, spare, count - half);
    if (keys[half - 1] <= keys[half])
        return;
    memcpy(spare, keys, half * sizeof *keys);
    for (uint32_t left = 0, right = half, next = 0; left < half; next++)
        keys[next] = right == count || spare[left] <= keys[right] ? spare[left++] : keys[right++];
}

void mips_sort_keys(Arena *arena, uint64_t *keys, uint32_t count) {
    uint64_t nearby[32];
    sort_with(keys, count / 2 <= COUNT_OF(nearby) ? nearby : NEW_ARRAY(arena, uint64_t, count / 2),
              count);
}

// Positive floats are in the same order as their bits.
uint64_t mips_heaviest_first(float weight, uint32_t index) {
    uint32_t bits;
    memcpy(&bits, &weight, sizeof bits);
    return mips_lowest_first(~bits, index);
}
