// Sorting. Unlike `qsort`, it takes its memory from the context, and it is stable, so the order of
// equal items does not depend on the C library.
#pragma once

#include "base/context.h"

typedef int ItemOrder(const void *first, const void *second);

// `items` may be NULL if there are none. Items that are in order already cost one comparison each.
void sort_items(Context *context, void *items, size_t count, size_t item_size, ItemOrder *compare);
