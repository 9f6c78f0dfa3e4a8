// runtime/collector/allocate.s describes the tables that are read here. The program may have
// overwritten them, so every walk is bounded.
#include "mips-sim/debug/values/heap_map.h"

#include "mips-sim/machine/collector.h"

enum {
    HEAP_PAGE = 256,
    ENTRY_BYTES = 8,
    BLOCK_SLOTS = 32,
    SMALLEST_SLOT = 8,
    LARGEST_SLOT = 128,
    CLASS_BYTES = 16,
    CLASS_COUNT = 66,
    RUN_END_REGISTER = 26,
    RUN_START_REGISTER = 28,
};

typedef struct {
    const Machine *machine;
    uint32_t pages, table, page_count;
    uint32_t *free_slots; // by a block's first page
    uint32_t runs_left;
} HeapReader;

static uint32_t word_at(const HeapReader *reader, uint32_t address) {
    uint32_t word = 0;
    access_peek_word(reader->machine, address, &word);
    return word;
}

static int32_t entry_of(const HeapReader *reader, uint32_t page) {
    return (int32_t)word_at(reader, reader->table + ENTRY_BYTES * page);
}

static uint32_t size_of_shape(int32_t shape) {
    return (uint32_t)shape & ~3U;
}

static uint32_t first_slots(uint32_t count) {
    return count >= BLOCK_SLOTS ? UINT32_MAX : (1U << count) - 1;
}

static void note_free_run(HeapReader *reader, uint32_t start, uint32_t end) {
    uint32_t page = (start - reader->pages) / HEAP_PAGE;
    if (start >= end || page >= reader->page_count)
        return;
    page += (uint32_t)(MINIMUM(entry_of(reader, page), 0) / ENTRY_BYTES);
    uint32_t size = page < reader->page_count ? size_of_shape(entry_of(reader, page)) : 0;
    uint32_t block = reader->pages + HEAP_PAGE * page;
    if (size > 0 && size <= LARGEST_SLOT)
        reader->free_slots[page] |=
            first_slots((end - block) / size) & ~first_slots((start - block) / size);
}

static void note_free_runs(HeapReader *reader) {
    const uint32_t *registers = reader->machine->state.registers.general;
    note_free_run(reader, registers[RUN_START_REGISTER], registers[RUN_END_REGISTER]);
    for (uint32_t index = 0; index < CLASS_COUNT; index++) {
        uint32_t class = collector_word(reader->machine, COLLECTOR_CLASSES) + CLASS_BYTES * index;
        note_free_run(reader, word_at(reader, class), word_at(reader, class + 4));
        for (uint32_t run = word_at(reader, class + 8); run && reader->runs_left > 0;
             run = word_at(reader, run), reader->runs_left--)
            note_free_run(reader, run, word_at(reader, run + 4));
    }
}

// Moves `page` past the block.
static HeapBlock read_block(const HeapReader *reader, uint32_t *page) {
    uint32_t first = *page, address = reader->pages + HEAP_PAGE * first;
    int32_t shape = entry_of(reader, first);
    do
        ++*page;
    while (*page < reader->page_count &&
           (shape > 0 ? entry_of(reader, *page) < 0 : entry_of(reader, *page) <= 0));
    uint32_t size = HEAP_PAGE * (*page - first);
    if (shape <= 0)
        return (HeapBlock){address, size, 1, .free = 1};
    uint32_t marks = word_at(reader, reader->table + ENTRY_BYTES * first + 4);
    if (size_of_shape(shape) > LARGEST_SLOT)
        return (HeapBlock){address, size, 1, .live = marks & 1};
    uint32_t free_slots = reader->free_slots[first];
    return (HeapBlock){address, size_of_shape(shape), BLOCK_SLOTS, marks & ~free_slots, free_slots};
}

HeapMap heap_map_of(Arena *arena, const Machine *machine, uint32_t block_limit) {
    AddressRange heap = machine->state.system.heap;
    HeapReader reader = {machine, collector_word(machine, COLLECTOR_PAGES),
                         .table = collector_word(machine, COLLECTOR_TABLE)};
    HeapMap map = {.size = MINIMUM(reader.table - reader.pages, heap.end - heap.start)};
    reader.page_count = map.size / HEAP_PAGE;
    reader.runs_left = map.size / SMALLEST_SLOT;
    reader.free_slots = NEW_ARRAY(arena, uint32_t, reader.page_count);
    if (reader.page_count > 0)
        note_free_runs(&reader);
    for (uint32_t page = 0; page < reader.page_count;) {
        HeapBlock block = read_block(&reader, &page);
        uint32_t old_count = (uint32_t)__builtin_popcount(block.live | block.free);
        map.live_bytes += block.slot_size * (uint32_t)__builtin_popcount(block.live);
        map.new_bytes += block.slot_size * (block.slot_count - old_count);
        map.has_more = map.blocks.count == block_limit;
        if (!map.has_more)
            vector_push(arena, &map.blocks, block);
    }
    return map;
}
