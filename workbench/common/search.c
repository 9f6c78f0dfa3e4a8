#include "workbench/common/search.h"

#define UNREACHED UINT64_MAX

static bool precedes(Waiting left, Waiting right) {
    return left.distance != right.distance ? left.distance < right.distance
                                           : left.node < right.node;
}

static void heap_add(Search *search, Waiting added) {
    vector_push(search->arena, &search->heap, added);
    Waiting *heap = search->heap.items;
    uint32_t index = search->heap.count - 1;
    for (; index > 0 && precedes(added, heap[(index - 1) / 2]); index = (index - 1) / 2)
        heap[index] = heap[(index - 1) / 2];
    heap[index] = added;
}

static Waiting heap_take(Search *search) {
    Waiting *heap = search->heap.items;
    Waiting least = heap[0], moved = vector_pop(&search->heap);
    uint32_t index = 0;
    for (uint32_t child; (child = 2 * index + 1) < search->heap.count; index = child) {
        if (child + 1 < search->heap.count && precedes(heap[child + 1], heap[child]))
            child++;
        if (!precedes(heap[child], moved))
            break;
        heap[index] = heap[child];
    }
    heap[index] = moved;
    return least;
}

void search_offer(Search *search, uint32_t node, Arrival arrival) {
    while (search->arrivals.count <= node)
        vector_push(search->arena, &search->arrivals, (Arrival){.distance = UNREACHED});
    if (arrival.distance >= search->arrivals.items[node].distance)
        return;
    search->arrivals.items[node] = arrival;
    heap_add(search, (Waiting){arrival.distance, node});
}

uint32_t search_next(Search *search) {
    while (search->heap.count) {
        Waiting nearest = heap_take(search);
        if (nearest.distance == search->arrivals.items[nearest.node].distance)
            return nearest.node;
    }
    return NO_NUMBER;
}

const Arrival *search_arrival(const Search *search, uint32_t node) {
    bool is_reached =
        node < search->arrivals.count && search->arrivals.items[node].distance != UNREACHED;
    return is_reached ? &search->arrivals.items[node] : NULL;
}
