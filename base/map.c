#include "base/map.h"

#include <string.h>

// FNV-1a, with the high bits folded in because the table looks only at the low ones.
uint32_t hash_bytes(const void *bytes, size_t length) {
    const uint8_t *byte = bytes;
    uint32_t hash = 2166136261U;
    for (size_t index = 0; index < length; index++)
        hash = (hash ^ byte[index]) * 16777619U;
    return hash ^ (hash >> 15);
}

// The entry that holds the key, or the unused one where it belongs.
static MapEntry *find_entry(const Map *map, const void *key, size_t length, uint32_t hash) {
    for (uint32_t index = hash;; index++) {
        MapEntry *entry = &map->entries[index & (map->capacity - 1)];
        if (!entry->key || (entry->hash == hash && entry->length == length &&
                            (length == 0 || memcmp(entry->key, key, length) == 0)))
            return entry;
    }
}

static void grow(Arena *arena, Map *map) {
    Map old = *map;
    map->capacity = old.capacity ? old.capacity * 2 : 8;
    map->entries = NEW_ARRAY(arena, MapEntry, map->capacity);
    for (uint32_t index = 0; index < old.capacity; index++) {
        const MapEntry *entry = &old.entries[index];
        if (entry->key)
            *find_entry(map, entry->key, entry->length, entry->hash) = *entry;
    }
}

void *map_get(const Map *map, const void *key, size_t length) {
    return map->count ? find_entry(map, key, length, hash_bytes(key, length))->value : NULL;
}

void *map_get_name(const Map *map, const char *name) {
    return map_get(map, name, strlen(name));
}

void **map_slot(Arena *arena, Map *map, const void *key, size_t length) {
    if (map->count >= map->capacity / 4 * 3)
        grow(arena, map);
    uint32_t hash = hash_bytes(key, length);
    MapEntry *entry = find_entry(map, key, length, hash);
    if (!entry->key) {
        *entry = (MapEntry){arena_string(arena, key, length), (uint32_t)length, hash, NULL};
        map->count++;
    }
    return &entry->value;
}

void map_put(Arena *arena, Map *map, const void *key, size_t length, void *value) {
    *map_slot(arena, map, key, length) = value;
}

void map_put_name(Arena *arena, Map *map, const char *name, void *value) {
    map_put(arena, map, name, strlen(name), value);
}
