// Lists of small numbers, such as symbols, states or the nodes of a graph, and a table that gives
// the next number to each new key. Everything lives in the arena given.
#pragma once

#include <stdbool.h>

#include "base/map.h"
#include "base/vector.h"

#define NO_NUMBER UINT32_MAX

typedef VECTOR(uint32_t) Numbers;

uint32_t *numbers_filled(Arena *arena, size_t count, uint32_t value);
void numbers_append(Arena *arena, Numbers *list, const uint32_t *numbers, uint32_t count);
void numbers_sort(Context *context, Numbers *list);

// A zeroed Numbering is empty and ready for use.
typedef struct {
    Map numbers;
    VECTOR(const void *) keys; // a copy of each key, by its number, with a zero byte after it
} Numbering;

// A key that was not there gets the number `keys.count`.
uint32_t numbering_add(Arena *arena, Numbering *numbering, const void *key, size_t size);
// NO_NUMBER if the key is absent.
uint32_t numbering_find(const Numbering *numbering, const void *key, size_t size);
