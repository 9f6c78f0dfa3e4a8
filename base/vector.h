// Growing arrays of any type. The items live in the arena given to `vector_push`.
//
//     typedef VECTOR(int) Integers;
//     Integers primes = {0};
//     vector_push(arena, &primes, 2);
//     FOR_EACH (prime, &primes)
//         printf("%d\n", *prime);
//
// The macros evaluate `vector` more than once. A push may move the items, so a loop that pushes
// onto its own vector uses an index, not FOR_EACH.
#pragma once

#include <stdint.h>

#include "base/arena.h"

// NOLINTBEGIN(bugprone-macro-parentheses): a type or a declared name cannot stand in parentheses.
#define VECTOR(Type)                                                                               \
    struct {                                                                                       \
        Type *items;                                                                               \
        uint32_t count, capacity;                                                                  \
    }

// `item` points at each element in turn.
#define FOR_EACH(item, vector)                                                                     \
    for (__auto_type item = (vector)->items; item && item < (vector)->items + (vector)->count;     \
         item++)

#define FOR_EACH_REVERSED(item, vector)                                                            \
    for (__auto_type item = (vector)->count ? &vector_last(vector) : NULL; item;                   \
         item = item == (vector)->items ? NULL : item - 1)
// NOLINTEND(bugprone-macro-parentheses)

// The value is computed first, so that computing it may itself push onto the vector.
#define vector_push(arena, vector, ...)                                                            \
    do {                                                                                           \
        __typeof__(*(vector)->items) pushed_item = (__VA_ARGS__);                                  \
        if ((vector)->count == (vector)->capacity)                                                 \
            (vector)->items =                                                                      \
                vector_grow(arena, (vector)->items, &(vector)->capacity, sizeof pushed_item);      \
        (vector)->items[(vector)->count++] = pushed_item;                                          \
    } while (0)

#define vector_last(vector) ((vector)->items[(vector)->count - 1])
#define vector_pop(vector) ((vector)->items[--(vector)->count])

void *vector_grow(Arena *arena, const void *items, uint32_t *capacity, size_t item_size)
    __attribute__((returns_nonnull));
