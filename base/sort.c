// Merge sort.
#include "base/sort.h"

#include <string.h>

#include "base/memory.h"

enum { SMALL_BUFFER_BYTES = 1024 };

typedef struct {
    size_t item_size;
    ItemOrder *compare;
    char *buffer; // with room for half of the items
} Sorter;

// Only the first half is moved aside: the merged items never overtake the rest of the second.
static void merge(const Sorter *sorter, char *first, char *middle, const char *end) {
    size_t size = sorter->item_size;
    const char *left = memcpy(sorter->buffer, first, (size_t)(middle - first));
    const char *left_end = left + (middle - first), *right = middle;
    for (; left < left_end && right < end; first += size) {
        const char **taken = sorter->compare(left, right) <= 0 ? &left : &right;
        memcpy(first, *taken, size);
        *taken += size;
    }
    memcpy(first, left, (size_t)(left_end - left));
}

static void merge_sort(const Sorter *sorter, char *items, size_t count) {
    if (count < 2)
        return;
    char *middle = items + count / 2 * sorter->item_size;
    merge_sort(sorter, items, count / 2);
    merge_sort(sorter, middle, count - count / 2);
    if (sorter->compare(middle - sorter->item_size, middle) > 0)
        merge(sorter, items, middle, items + count * sorter->item_size);
}

void sort_items(Context *context, void *items, size_t count, size_t item_size, ItemOrder *compare) {
    _Alignas(max_align_t) char small_buffer[SMALL_BUFFER_BYTES];
    size_t needed = count / 2 * item_size;
    char *large_buffer = needed > sizeof small_buffer ? memory_resize(context, NULL, needed) : NULL;
    merge_sort(&(Sorter){item_size, compare, large_buffer ?: small_buffer}, items, count);
    memory_release(large_buffer);
}
