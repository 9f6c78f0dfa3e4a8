#include "base/vector.h"

#include <string.h>

// The old items stay in the arena. Doubling keeps that waste below the size of the final array.
void *vector_grow(Arena *arena, const void *items, uint32_t *capacity, size_t item_size) {
    uint32_t old_capacity = *capacity;
    if (old_capacity > UINT32_MAX / 2)
        memory_exhausted();
    *capacity = old_capacity ? old_capacity * 2 : 2;
    void *grown = arena_allocate(arena, *capacity * item_size);
    return old_capacity ? memcpy(grown, items, old_capacity * item_size) : grown;
}
