#include "mips-sim/cpu/address_space.h"

#include <stdlib.h>
#include <sys/mman.h>

enum { PAGES_IN_BLOCK = 64, BLOCK_BYTES = PAGES_IN_BLOCK * PAGE_BYTES };

static const uint64_t window_bytes = (UINT64_C(1) << 32) + UINT64_C(2) * WINDOW_MARGIN;

static void *reserve(size_t size, int protection) {
    void *memory = mmap(NULL, size, protection, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    if (memory == MAP_FAILED)
        return NULL;
#ifdef MADV_NOHUGEPAGE
    // Most programs touch a few scattered pages, and should not wait for megabytes to be cleared.
    madvise(memory, size, MADV_NOHUGEPAGE);
#endif
    return memory;
}

static bool is_in_window(Region region) {
    return region <= REGION_KERNEL_DATA;
}

static bool open_in_window(const AddressSpace *space, AddressRange range) {
    return !mprotect(space->window + range.start, range.end - range.start, PROT_READ | PROT_WRITE);
}

static void close_window(AddressSpace *space) {
    if (space->window)
        munmap(space->window - WINDOW_MARGIN, window_bytes);
    space->window = NULL;
}

static void open_window(AddressSpace *space) {
    uint8_t *reserved = reserve(window_bytes, PROT_NONE);
    space->window = reserved ? reserved + WINDOW_MARGIN : NULL;
    for (Region region = 0; space->window && is_in_window(region); region++)
        if (!open_in_window(space, space->regions[region]))
            close_window(space);
}

void address_space_start(AddressSpace *space, bool wants_window) {
    space->tables = reserve(sizeof(PageTables), PROT_READ | PROT_WRITE);
    if (!space->tables)
        memory_exhausted();
    if (wants_window)
        open_window(space);
}

void page_copy_assign(PageCopy **holder, PageCopy *copy) {
    if (copy)
        copy->users++;
    if (*holder && --(*holder)->users == 0)
        free(*holder);
    *holder = copy;
}

void address_space_release(AddressSpace *space) {
    FOR_EACH (page, &space->pages)
        page_copy_assign(&page->copy, NULL);
    FOR_EACH (block, &space->blocks)
        munmap(*block, BLOCK_BYTES);
    munmap(space->tables, sizeof(PageTables));
    close_window(space);
    arena_release(&space->arena);
}

bool address_space_resize_data(AddressSpace *space, uint32_t end) {
    AddressRange *data = &space->regions[REGION_DATA];
    if (space->window && end > data->end && !open_in_window(space, (AddressRange){data->end, end}))
        return false;
    data->end = end;
    return true;
}

Region address_space_region(const AddressSpace *space, uint32_t address) {
    Region region = 0;
    while (region < REGION_NONE && !range_has(space->regions[region], address))
        region++;
    return region;
}

static uint8_t *cut_page(AddressSpace *space) {
    if (space->pages_left_in_block == 0) {
        uint8_t *block = reserve(BLOCK_BYTES, PROT_READ | PROT_WRITE);
        if (!block)
            return NULL;
        vector_push(&space->arena, &space->blocks, block);
        space->pages_left_in_block = PAGES_IN_BLOCK;
    }
    return vector_last(&space->blocks) + (size_t)--space->pages_left_in_block * PAGE_BYTES;
}

static Page *page_at(AddressSpace *space, uint32_t start, Region region) {
    uint32_t *number = &space->tables->numbers[start >> PAGE_BITS];
    if (*number == 0) {
        uint8_t *bytes =
            space->window && is_in_window(region) ? space->window + start : cut_page(space);
        if (!bytes)
            return NULL;
        vector_push(&space->arena, &space->pages, (Page){.address = start, .bytes = bytes});
        *number = space->pages.count;
    }
    return &space->pages.items[*number - 1];
}

uint8_t *address_space_commit(AddressSpace *space, uint32_t address, bool is_write) {
    uint32_t start = page_start(address);
    Region region = address_space_region(space, address);
    Page *page = page_at(space, start, region);
    if (!page)
        return NULL;
    page->is_dirty |= is_write;
    if (start != page_start(space->regions[REGION_DEVICES].start)) {
        space->tables->readable[start >> PAGE_BITS] = page->bytes;
        if (is_write && !region_is_text(region) &&
            !address_space_is_watched(space, start, PAGE_BYTES))
            space->tables->writable[start >> PAGE_BITS] = page->bytes;
    }
    return page->bytes + page_offset(address);
}

uint8_t address_space_peek(const AddressSpace *space, uint32_t address) {
    if (space->window && is_in_window(address_space_region(space, address)))
        return space->window[address];
    uint32_t number = space->tables->numbers[address >> PAGE_BITS];
    return number ? space->pages.items[number - 1].bytes[page_offset(address)] : 0;
}

void address_space_watch(AddressSpace *space, const AddressRange *ranges, uint32_t count) {
    space->watches.count = 0;
    for (uint32_t i = 0; i < count; i++)
        vector_push(&space->arena, &space->watches, ranges[i]);
    address_space_forget_tables(space);
}

bool address_space_is_watched(const AddressSpace *space, uint32_t address, uint32_t size) {
    FOR_EACH (watch, &space->watches)
        if (address < watch->end && watch->start < (uint64_t)address + size)
            return true;
    return false;
}

void address_space_forget_tables(AddressSpace *space) {
    FOR_EACH (page, &space->pages) {
        space->tables->readable[page->address >> PAGE_BITS] = NULL;
        space->tables->writable[page->address >> PAGE_BITS] = NULL;
    }
}
