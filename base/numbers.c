#include "base/numbers.h"

#include "base/sort.h"

uint32_t *numbers_filled(Arena *arena, size_t count, uint32_t value) {
    uint32_t *numbers = NEW_ARRAY(arena, uint32_t, count);
    for (size_t index = 0; index < count; index++)
        numbers[index] = value;
    return numbers;
}

void numbers_append(Arena *arena, Numbers *list, const uint32_t *numbers, uint32_t count) {
    for (uint32_t index = 0; index < count; index++)
        vector_push(arena, list, numbers[index]);
}

static int compare(const void *left, const void *right) {
    uint32_t first = *(const uint32_t *)left, second = *(const uint32_t *)right;
    return (first > second) - (first < second);
}

void numbers_sort(Context *context, Numbers *list) {
    sort_items(context, list->items, list->count, sizeof(uint32_t), compare);
}

uint32_t numbering_add(Arena *arena, Numbering *numbering, const void *key, size_t size) {
    void **slot = map_slot(arena, &numbering->numbers, key, size);
    if (!*slot) {
        *slot = arena_copy(arena, &numbering->keys.count, sizeof(uint32_t));
        // Keys are most of an automaton's memory, so the map's own copy is shared.
        const MapEntry *entry = (const MapEntry *)((char *)slot - offsetof(MapEntry, value));
        vector_push(arena, &numbering->keys, entry->key);
    }
    return *(const uint32_t *)*slot;
}

uint32_t numbering_find(const Numbering *numbering, const void *key, size_t size) {
    const uint32_t *number = map_get(&numbering->numbers, key, size);
    return number ? *number : NO_NUMBER;
}
