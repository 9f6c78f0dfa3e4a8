// Binary search in a vector of structures that is sorted by their `address` member.
#pragma once

#include <stddef.h>
#include <stdint.h>

// The last item whose address is at most `wanted`, or NULL.
#define LAST_AT_OR_BEFORE(vector, wanted)                                                          \
    search_by_address((vector)->items, (vector)->count, sizeof *(vector)->items,                   \
                      offsetof(__typeof__(*(vector)->items), address), wanted)

static inline void *search_by_address(void *items, uint32_t count, size_t item_size,
                                      size_t address_offset, uint32_t wanted) {
    uint32_t low = 0, high = count;
    while (low < high) {
        uint32_t middle = low + (high - low) / 2;
        if (*(uint32_t *)((char *)items + middle * item_size + address_offset) <= wanted)
            low = middle + 1;
        else
            high = middle;
    }
    return low ? (char *)items + (low - 1) * item_size : NULL;
}
