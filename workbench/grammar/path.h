// Reads a path back from a search. It lives in the arena given.
#pragma once

#include "workbench/common/search.h"

static inline void path_reverse(Numbers *list) {
    for (uint32_t low = 0, high = list->count; low + 1 < high; low++, high--) {
        uint32_t moved = list->items[low];
        list->items[low] = list->items[high - 1];
        list->items[high - 1] = moved;
    }
}

// The edges from the start of the search to a node that it reached.
static inline Numbers path_edges(Arena *arena, const Search *search, uint32_t node) {
    Numbers edges = {0};
    for (const Arrival *step = search_arrival(search, node); step->from != NO_NUMBER;
         step = search_arrival(search, step->from))
        vector_push(arena, &edges, step->edge);
    path_reverse(&edges);
    return edges;
}
