#include "compiler/mips/ranking.h"

#include <string.h>

enum { SHORT_RUN = 16 };

static void sort_by_insertion(uint64_t *keys, uint32_t count) {
    for (uint32_t next = 1; next < count; next++) {
        uint64_t key = keys[next];
        uint32_t place = next;
        for (; place > 0 && keys[place - 1] > key; place--)
            keys[place] = keys[place - 1];
        keys[place] = key;
    }
}

// A merge sort on plain numbers is several times as fast as `qsort`, which shows in compile time.
static void sort_with(uint64_t *keys, uint64_t *spare, uint32_t count) {
    if (count <= SHORT_RUN)
        return sort_by_insertion(keys, count);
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
    if (count <= SHORT_RUN)
        sort_by_insertion(keys, count);
    else
        sort_with(keys, NEW_ARRAY(arena, uint64_t, count / 2), count);
}

// Positive floats are in the same order as their bits.
uint64_t mips_heaviest_first(float weight, uint32_t index) {
    uint32_t bits;
    memcpy(&bits, &weight, sizeof bits);
    return mips_lowest_first(~bits, index);
}
