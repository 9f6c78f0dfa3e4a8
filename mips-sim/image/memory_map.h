// Where a program's parts stand in memory. The maps are constant.
#pragma once

#include <stdbool.h>
#include <stdint.h>

enum { PAGE_BITS = 12, PAGE_BYTES = 1 << PAGE_BITS };

// MARS has two maps of 32 KiB, for courses whose students build a small processor. QtMips has
// memory from address 0.
typedef enum {
    MAP_DEFAULT,
    MAP_COMPACT_DATA_AT_ZERO,
    MAP_COMPACT_TEXT_AT_ZERO,
    MAP_QTMIPS
} MemoryMapKind;

typedef enum {
    SEGMENT_TEXT,
    SEGMENT_DATA,
    SEGMENT_KERNEL_TEXT,
    SEGMENT_KERNEL_DATA,
    SEGMENT_COUNT,
} SegmentKind;

// From `start` up to, but without, `end`.
typedef struct {
    uint32_t start, end;
} AddressRange;

typedef struct {
    AddressRange segments[SEGMENT_COUNT]; // the room that each may take
    uint32_t data_start;                  // where `.data` starts, unless it is given an address
    uint32_t extern_start;
    uint32_t global_pointer, stack_pointer;
    uint32_t heap_start; // as in MARS
    uint32_t handler;
    uint32_t devices;
    bool is_compact; // every address fits 16 bits, and the stack is the end of the data
} MemoryMap;

const MemoryMap *memory_map_of(MemoryMapKind kind);

static inline bool range_has(AddressRange range, uint32_t address) {
    return address >= range.start && address < range.end;
}

static inline bool segment_is_text(SegmentKind kind) {
    return kind == SEGMENT_TEXT || kind == SEGMENT_KERNEL_TEXT;
}

static inline uint32_t page_offset(uint32_t address) {
    return address % PAGE_BYTES;
}

static inline uint32_t page_start(uint32_t address) {
    return address - page_offset(address);
}

static inline uint32_t page_round_up(uint32_t address) {
    return page_start(address + PAGE_BYTES - 1);
}
