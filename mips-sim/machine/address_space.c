#include "mips-sim/machine/address_space.h"

#include <string.h>

#include "base/host/host.h"
#include "base/resources.h"

enum { PAGES_IN_ARENA = 128, BLOCK_BYTES = 4 * HOST_HUGE_PAGE_BYTES - PAGE_BYTES };
enum { COMMITS_WITHOUT_TABLES = 2000 };

static const uint64_t window_bytes = (UINT64_C(1) << 32) + UINT64_C(2) * WINDOW_MARGIN;

static bool is_in_window(Region region) {
    return region <= REGION_KERNEL_DATA;
}

// Huge pages are asked for only beyond the first megabyte of the data and of the stack, which few
// programs pass.
static bool open_in_window(const AddressSpace *space, AddressRange range) {
    if (!host_set_access(space->window + range.start, range.end - range.start, HOST_READ_WRITE))
        return false;
    uint32_t start =
        MAXIMUM(range.start, space->regions[REGION_DATA].start + HOST_HUGE_PAGE_BYTES / 2);
    uint32_t end = MINIMUM(range.end, space->regions[REGION_STACK].end - HOST_HUGE_PAGE_BYTES / 2);
    if (start != range.start || end != range.end)
        host_advise(space->window + range.start, range.end - range.start, false);
    if (start < end)
        host_advise(space->window + start, end - start, true);
    return true;
}

static void close_window(AddressSpace *space) {
    cleanup_run(space->window_cleanup);
    space->window_cleanup = NULL;
    space->window = NULL;
}

static void move_pages_to_window(AddressSpace *space) {
    address_space_forget_tables(space);
    FOR_EACH (each, &space->pages) {
        Page *page = *each;
        if (is_in_window(address_space_region(space, page->address)))
            page->bytes = memcpy(space->window + page->address, page->bytes, PAGE_BYTES);
    }
}

bool address_space_open_window(AddressSpace *space) {
    uint8_t *reserved = window_bytes <= SIZE_MAX
                            ? resource_map(space->arena.context, (size_t)window_bytes,
                                           HOST_NO_ACCESS, &space->window_cleanup)
                            : NULL;
    space->window = reserved ? reserved + WINDOW_MARGIN : NULL;
    for (Region region = 0; space->window && is_in_window(region); region++)
        if (!open_in_window(space, space->regions[region]))
            close_window(space);
    if (!space->window)
        return false;
    move_pages_to_window(space);
    return true;
}

bool address_space_open_tables(AddressSpace *space) {
    if (!space->tables) {
        space->tables = resource_map(space->arena.context, sizeof(PageTables), HOST_READ_WRITE,
                                     &space->tables_cleanup);
        if (space->tables)
            host_advise(space->tables, sizeof(PageTables), false);
    }
    return space->tables;
}

void page_copy_assign(PageCopy **holder, PageCopy *copy) {
    if (copy)
        copy->users++;
    if (*holder && --(*holder)->users == 0)
        memory_release(*holder);
    *holder = copy;
}

void address_space_release(AddressSpace *space) {
    FOR_EACH (page, &space->pages)
        page_copy_assign(&(*page)->copy, NULL);
    FOR_EACH (block, &space->blocks)
        memory_release(*block);
    cleanup_run(space->tables_cleanup);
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

// Most programs touch a few scattered pages, and should not wait for megabytes to be cleared. One
// that goes further gains much by having them from the host in huge pieces.
static uint8_t *cut_page(AddressSpace *space) {
    if (space->pages.count < PAGES_IN_ARENA)
        return arena_allocate(&space->arena, PAGE_BYTES);
    if (space->left_in_block == 0) {
        uint8_t *block = memory_try_allocate_large(space->arena.context, BLOCK_BYTES);
        if (!block)
            return NULL;
        vector_push(&space->arena, &space->blocks, block);
        space->left_in_block = BLOCK_BYTES;
    }
    space->left_in_block -= PAGE_BYTES;
    return vector_last(&space->blocks) + (BLOCK_BYTES - space->left_in_block - PAGE_BYTES);
}

static uint8_t fresh_byte(const AddressSpace *space, uint32_t address) {
    const ImageSegment *text = image_text_at(space->image, address);
    return text ? text->words[(address - text->range.start) / 4] >> 8 * (address % 4) : 0;
}

void address_space_fill_fresh(const AddressSpace *space, uint32_t start, uint8_t *bytes) {
    if (region_is_text(address_space_region(space, start)))
        for (uint32_t i = 0; i < PAGE_BYTES; i++)
            bytes[i] = fresh_byte(space, start + i);
}

static Page *page_at(AddressSpace *space, uint32_t start, Region region) {
    void **page = map_slot(&space->arena, &space->pages_by_address, &start, sizeof start);
    if (*page)
        return *page;
    uint8_t *bytes =
        space->window && is_in_window(region) ? space->window + start : cut_page(space);
    if (!bytes)
        return NULL;
    address_space_fill_fresh(space, start, bytes);
    *page = arena_copy(&space->arena, &(Page){.address = start, .bytes = bytes}, sizeof(Page));
    vector_push(&space->arena, &space->pages, *page);
    return *page;
}

uint8_t *address_space_commit(AddressSpace *space, uint32_t address, bool is_write) {
    uint32_t start = page_start(address);
    Region region = address_space_region(space, address);
    Page *page = page_at(space, start, region);
    if (!page)
        return NULL;
    page->is_dirty |= is_write;
    if (!space->tables && ++space->commits == COMMITS_WITHOUT_TABLES)
        address_space_open_tables(space);
    if (space->tables && start != page_start(space->regions[REGION_DEVICES].start)) {
        uintptr_t entry = (uintptr_t)page->bytes - start;
        space->tables->readable[start >> PAGE_BITS] = entry;
        if (is_write && !region_is_text(region))
            space->tables->writable[start >> PAGE_BITS] = entry;
    }
    return page->bytes + page_offset(address);
}

uint8_t address_space_peek(const AddressSpace *space, uint32_t address) {
    if (space->window && is_in_window(address_space_region(space, address)))
        return space->window[address];
    uint32_t start = page_start(address);
    const Page *page = map_get(&space->pages_by_address, &start, sizeof start);
    return page ? page->bytes[page_offset(address)] : fresh_byte(space, address);
}

void address_space_watch(AddressSpace *space, const AddressRange *ranges, uint32_t count) {
    space->watches.count = 0;
    for (uint32_t i = 0; i < count; i++)
        vector_push(&space->arena, &space->watches, ranges[i]);
}

void address_space_forget_tables(AddressSpace *space) {
    if (!space->tables)
        return;
    FOR_EACH (page, &space->pages) {
        space->tables->readable[(*page)->address >> PAGE_BITS] = 0;
        space->tables->writable[(*page)->address >> PAGE_BITS] = 0;
    }
}
