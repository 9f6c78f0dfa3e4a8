#include "base/vector.h"

#include <string.h>

// The old items stay in the arena. Doubling keeps that waste below the size of the final array.
void *vector_grow(Arena *arena, const void *items, uint32_t *capacity, size_t item_size) {
    uint32_t old_capacity = *capacity;
    if (old_capacity > MINIMUM(UINT32_MAX, PTRDIFF_MAX / item_size) / 2)
        context_out_of_memory(arena->context);
    uint32_t new_capacity = old_capacity ? old_capacity * 2 : 2;
    void *grown = arena_allocate(arena, new_capacity * item_size);
    *capacity = new_capacity;
    return old_capacity ? memcpy(grown, items, old_capacity * item_size) : grown;
}
