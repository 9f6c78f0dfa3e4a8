// The heap of a compiled program as its garbage collector sees it: blocks of slots, each of them
// live, new or free. The result lives in the arena that is given.
#pragma once

#include "mips-sim/machine/machine.h"

typedef struct {
    uint32_t address, slot_size, slot_count;
    uint32_t live,
        free; // a bit for each slot; one that is neither is newer than the last collection
} HeapBlock;

typedef struct {
    uint32_t size, live_bytes, new_bytes; // of the whole heap
    VECTOR(HeapBlock) blocks;             // the first ones; a row of free pages is one free slot
    bool has_more;
} HeapMap;

// In the middle of a collection, the map shows what has been marked and freed so far.
HeapMap heap_map_of(Arena *arena, const Machine *machine, uint32_t block_limit);
