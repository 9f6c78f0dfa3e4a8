#include "base/bitset.h"

#include <string.h>

Bitset bitset_create(Arena *arena, uint32_t size) {
    uint32_t word_count = (size + 63) / 64;
    return (Bitset){NEW_ARRAY(arena, uint64_t, word_count), word_count};
}

bool bitset_union(Bitset into, Bitset from) {
    uint64_t added = 0;
    for (uint32_t index = 0; index < into.word_count; index++) {
        added |= from.words[index] & ~into.words[index];
        into.words[index] |= from.words[index];
    }
    return added != 0;
}

void bitset_copy(Bitset into, Bitset from) {
    memcpy(into.words, from.words, into.word_count * sizeof(uint64_t));
}

bool bitset_intersects(Bitset left, Bitset right) {
    for (uint32_t index = 0; index < left.word_count; index++)
        if (left.words[index] & right.words[index])
            return true;
    return false;
}

bool bitset_equal(Bitset left, Bitset right) {
    return memcmp(left.words, right.words, left.word_count * sizeof(uint64_t)) == 0;
}

void bitset_clear(Bitset set) {
    memset(set.words, 0, set.word_count * sizeof(uint64_t));
}

uint32_t bitset_count(Bitset set) {
    uint32_t count = 0;
    for (uint32_t index = 0; index < set.word_count; index++)
        count += (uint32_t)__builtin_popcountll(set.words[index]);
    return count;
}

uint32_t bitset_next(Bitset set, uint32_t from) {
    uint64_t wanted = ~UINT64_C(0) << (from % 64);
    for (uint32_t index = from / 64; index < set.word_count; index++) {
        uint64_t word = set.words[index] & wanted;
        if (word)
            return index * 64 + (uint32_t)__builtin_ctzll(word);
        wanted = ~UINT64_C(0);
    }
    return BITSET_END;
}
