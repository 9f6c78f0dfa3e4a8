// The heap and its garbage collector. Like that of compiled code it is a conservative mark and
// sweep, but it is written to be plainly right: each word of the heap has a byte that describes it.
#include <string.h>

#include "compiler/am/machine.h"

enum {
    LEAST_GROWTH = 4096,    // in words: growing may move the stack too
    LEAST_HEAP = 1 << 18,   // no collection is due before the heap has that many words
    LARGE_OBJECT = 32,      // words
    FULL_HEAP_FRACTION = 16 // a full heap is collected if that much of it is new
};

// The byte of a word. The flags go with the last two.
enum { WORD_FREE, WORD_FIRST, WORD_INNER, WORD_KIND = 3, HOLDS_POINTERS = 4, IS_MARKED = 8 };

static uint8_t *tag_of(const AmMachine *machine, uint32_t address) {
    return &machine->heap.tags[address - machine->stack_end];
}

static bool is_inner(const AmMachine *machine, uint32_t address) {
    return address < machine->heap_top && (*tag_of(machine, address) & WORD_KIND) == WORD_INNER;
}

// Marks the object that the word points into, if there is one, and lists it to be scanned.
static void mark(AmMachine *machine, uint32_t word) {
    AmHeap *heap = &machine->heap;
    if (word < heap->start || word >= machine->heap_top)
        return;
    uint8_t tag = *tag_of(machine, word);
    if (tag == WORD_FREE || tag & IS_MARKED)
        return;
    AmRange object = {word, word + 1};
    while (is_inner(machine, object.start))
        object.start--;
    while (is_inner(machine, object.end))
        object.end++;
    for (uint32_t address = object.start; address < object.end; address++)
        *tag_of(machine, address) |= IS_MARKED;
    if (tag & HOLDS_POINTERS)
        vector_push(&machine->arena, &heap->to_scan, object);
}

// Every variable and every operand is on the stack.
static void mark_all(AmMachine *machine) {
    AmHeap *heap = &machine->heap;
    vector_push(&machine->arena, &heap->to_scan, (AmRange){AM_MAIN_FRAME, machine->top});
    while (heap->to_scan.count > 0) {
        AmRange range = heap->to_scan.items[--heap->to_scan.count];
        for (uint32_t address = range.start; address < range.end; address++)
            mark(machine, (uint32_t)machine->memory[address]);
    }
}

// Gives the number of words that are still in use. The heap then ends after the last of them.
static uint32_t sweep(AmMachine *machine) {
    AmHeap *heap = &machine->heap;
    uint32_t live = 0, free_start = heap->start;
    heap->free_runs.count = heap->next_small = heap->next_large = 0;
    for (uint32_t address = heap->start; address < machine->heap_top; address++) {
        uint8_t *tag = tag_of(machine, address);
        bool is_live = *tag & IS_MARKED;
        *tag = is_live ? *tag & ~IS_MARKED : WORD_FREE;
        if (!is_live)
            continue;
        if (free_start < address)
            vector_push(&machine->arena, &heap->free_runs, (AmRange){free_start, address});
        free_start = address + 1;
        live++;
    }
    machine->heap_top = free_start;
    return live;
}

static void collect(AmMachine *machine) {
    AmHeap *heap = &machine->heap;
    machine->words_handled += machine->heap_top - heap->start + machine->top;
    mark_all(machine);
    int64_t live = sweep(machine);
    heap->threshold = (uint64_t)MAXIMUM(LEAST_HEAP - live, live + machine->top);
    heap->allocated = 0;
    machine->result.collections++;
}

// Next fit. A large object has a search of its own, so that it does not skip the small runs for
// everyone. 0 if no run is long enough.
static uint32_t take_free_words(AmHeap *heap, uint64_t words) {
    uint32_t *next = words > LARGE_OBJECT ? &heap->next_large : &heap->next_small;
    for (; *next < heap->free_runs.count; ++*next) {
        AmRange *run = &heap->free_runs.items[*next];
        if (run->end - run->start >= words)
            return (run->start += words) - words;
    }
    return 0;
}

static bool has_room_at_end(const AmMachine *machine, uint64_t words) {
    return words <= machine->heap_end - machine->heap_top;
}

static uint32_t take_words_at_end(AmMachine *machine, uint64_t words) {
    if (!has_room_at_end(machine, words))
        return 0;
    machine->heap_top += words;
    if (machine->heap_top > machine->capacity) {
        Context *context = machine->arena.context;
        uint64_t growth = MAXIMUM(machine->heap_top - machine->stack_end, LEAST_GROWTH);
        machine->capacity = MINIMUM(machine->heap_top + growth, machine->heap_end);
        machine->memory =
            memory_resize(context, machine->memory, machine->capacity * sizeof(int32_t));
        machine->heap.tags =
            memory_resize(context, machine->heap.tags, machine->capacity - machine->stack_end);
    }
    return machine->heap_top - words;
}

static bool is_collection_due(const AmMachine *machine, uint64_t words) {
    const AmHeap *heap = &machine->heap;
    uint32_t size = machine->heap_top - heap->start;
    return heap->collection == COLLECTS_WHEN_DUE &&
           (heap->allocated >= heap->threshold ||
            (!has_room_at_end(machine, words) &&
             heap->allocated + words >= size / FULL_HEAP_FRACTION));
}

static uint32_t take_words(AmMachine *machine, uint64_t words) {
    if (machine->heap.collection == COLLECTS_ALWAYS)
        collect(machine);
    uint32_t address = take_free_words(&machine->heap, words);
    if (!address && is_collection_due(machine, words)) {
        collect(machine);
        address = take_free_words(&machine->heap, words);
    }
    return address ?: take_words_at_end(machine, words);
}

int32_t am_allocate(AmMachine *machine, uint64_t words, bool holds_pointers) {
    uint32_t address = take_words(machine, MAXIMUM(words, 1));
    if (!address) {
        am_fail(machine, (CoreFailure){CORE_FAULT_MEMORY, .first = (int32_t)(words - 1)});
        return 0;
    }
    uint8_t flags = holds_pointers ? HOLDS_POINTERS : 0;
    memset(&machine->memory[address], 0, words * sizeof(int32_t));
    memset(tag_of(machine, address), WORD_INNER | flags, words);
    *tag_of(machine, address) = WORD_FIRST | flags;
    machine->heap.allocated += words;
    return (int32_t)address;
}

void am_start_collecting(AmMachine *machine, Collection collection) {
    AmHeap *heap = &machine->heap;
    heap->collection = collection;
    heap->start = machine->heap_top;
    heap->allocated = 0;
    heap->threshold = LEAST_HEAP;
}
