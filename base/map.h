// Hash maps from a string of bytes to a pointer.
//
// A key is a name, or any value without padding: `map_get(&map, &number, sizeof number)`.
// The table and a copy of each key live in the arena given when an entry is added.
#pragma once

#include <stdint.h>

#include "base/arena.h"

typedef struct {
    const char *key; // NULL in an unused entry
    uint32_t length, hash;
    void *value;
} MapEntry;

// A zeroed Map is empty and ready for use.
typedef struct {
    MapEntry *entries;
    uint32_t count, capacity;
} Map;

// NULL if the key is absent.
void *map_get(const Map *map, const void *key, size_t length);
void *map_get_name(const Map *map, const char *name);

// Where the key's value is kept, NULL at first. The address holds until the next key is added.
void **map_slot(Arena *arena, Map *map, const void *key, size_t length);
void map_put(Arena *arena, Map *map, const void *key, size_t length, void *value);
void map_put_name(Arena *arena, Map *map, const char *name, void *value);

uint32_t hash_bytes(const void *bytes, size_t length);
