// Dijkstra's search for shortest paths, over nodes that the caller numbers and expands:
//
//     search_offer(&search, start, (Arrival){0, NO_NUMBER});
//     for (uint32_t node; (node = search_next(&search)) != NO_NUMBER;)
//         ... search_offer(&search, neighbour, (Arrival){distance, node, edge}) ...
#pragma once

#include "base/numbers.h"

typedef struct {
    uint64_t distance;
    uint32_t from, edge; // the node before, and whatever tells the caller how it led here
} Arrival;

typedef struct {
    uint64_t distance;
    uint32_t node;
} Waiting;

// Ready for use with an arena, which owns its memory, and the rest zeroed.
typedef struct {
    Arena *arena;
    VECTOR(Arrival) arrivals;
    VECTOR(Waiting) heap;
} Search;

// Keeps the arrival if it is the best so far.
void search_offer(Search *search, uint32_t node, Arrival arrival);
// The nearest node that was not given yet, or NO_NUMBER. Its arrival is final.
uint32_t search_next(Search *search);
// NULL if the node was not reached. The address holds until the next offer.
const Arrival *search_arrival(const Search *search, uint32_t node);
