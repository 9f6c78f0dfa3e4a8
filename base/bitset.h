// Sets of small integers, a bit each. The words live in the arena given at creation.
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "base/arena.h"

typedef struct {
    uint64_t *words;
    uint32_t word_count;
} Bitset;

#define BITSET_END UINT32_MAX

// NOLINTBEGIN(bugprone-macro-parentheses): a declared name cannot stand in parentheses.
#define FOR_EACH_BIT(member, set)                                                                  \
    for (uint32_t member = bitset_next(set, 0); member != BITSET_END;                              \
         member = bitset_next(set, member + 1))
// NOLINTEND(bugprone-macro-parentheses)

// An empty set that can hold the members 0 to `size` - 1.
Bitset bitset_create(Arena *arena, uint32_t size);

static inline bool bitset_has(Bitset set, uint32_t member) {
    return set.words[member / 64] >> (member % 64) & 1;
}

static inline void bitset_add(Bitset set, uint32_t member) {
    set.words[member / 64] |= UINT64_C(1) << (member % 64);
}

static inline void bitset_remove(Bitset set, uint32_t member) {
    set.words[member / 64] &= ~(UINT64_C(1) << (member % 64));
}

// The operations on two sets want them of one size. `bitset_union` says whether `into` grew.
bool bitset_union(Bitset into, Bitset from);
void bitset_copy(Bitset into, Bitset from);
bool bitset_intersects(Bitset left, Bitset right);
bool bitset_equal(Bitset left, Bitset right);
void bitset_clear(Bitset set);
uint32_t bitset_count(Bitset set);
// The least member that is at least `from`, or BITSET_END.
uint32_t bitset_next(Bitset set, uint32_t from);
