// The program's memory: a few regions of addresses, whose pages are committed as they are touched.
//
// The regions define which addresses are valid. The two page tables cache that for the interpreter:
// an entry of 0 is a miss. They and the window take longer to set up than a short run takes in all,
// so both come later. An AddressSpace owns its pages until `address_space_release`.
#pragma once

#include "base/map.h"
#include "mips-sim/image/image.h"

enum { PAGE_COUNT = 1 << (32 - PAGE_BITS) };

// Room on each side of the window, beyond the reach of any 16-bit offset.
enum { WINDOW_MARGIN = 128 << 10 };

typedef enum {
    REGION_DATA, // with the heap
    REGION_STACK,
    REGION_KERNEL_DATA,
    REGION_TEXT,
    REGION_KERNEL_TEXT,
    REGION_DEVICES,
    REGION_NONE, // also the number of regions
} Region;

// What a page held at some moment. It is freed when its last user lets go.
typedef struct {
    uint32_t users;
    uint8_t bytes[PAGE_BYTES];
} PageCopy;

typedef struct {
    uint32_t address;
    uint8_t *bytes;
    PageCopy *copy; // what the last snapshot holds of it; NULL for a fresh page
    bool is_dirty;  // it may differ from that copy
} Page;

// An entry is what to add to an address of that page to get the host's.
typedef struct {
    uintptr_t readable[PAGE_COUNT], writable[PAGE_COUNT];
} PageTables;

// Zero but for `regions` and `image`, an AddressSpace is ready for use.
typedef struct {
    AddressRange regions[REGION_NONE];
    PageTables *tables; // or NULL
    uint32_t commits;   // how often a page has been asked for without them
    // For the native engine, or NULL: 4 GiB of host addresses, with each byte of the data, the
    // stack and the kernel's data at its own offset. Nothing else there can be read or written.
    uint8_t *window;
    Cleanup *tables_cleanup, *window_cleanup;
    const Image *image;   // the text is copied from it only if the program reads or writes there
    VECTOR(Page *) pages; // in the order in which they were committed
    Map pages_by_address;
    // After the first few, the pages outside the window are cut from these.
    VECTOR(uint8_t *) blocks;
    size_t left_in_block;
    VECTOR(AddressRange) watches; // the tables know nothing of them
    Arena arena;
} AddressSpace;

// Each gives false if the host refuses. The first comes by itself when it is worth it; the second
// moves the pages that are committed.
bool address_space_open_tables(AddressSpace *space);
bool address_space_open_window(AddressSpace *space);
void address_space_release(AddressSpace *space);
// False if the host refuses.
bool address_space_resize_data(AddressSpace *space, uint32_t end);

Region address_space_region(const AddressSpace *space, uint32_t address);
// The byte at an address of some region, which the rest of its page follows. NULL if the host has
// no memory left.
uint8_t *address_space_commit(AddressSpace *space, uint32_t address, bool is_write);
// The same byte's value, without committing anything.
uint8_t address_space_peek(const AddressSpace *space, uint32_t address);
// What a page holds before anything is written to it. The caller has zeroed `bytes`.
void address_space_fill_fresh(const AddressSpace *space, uint32_t start, uint8_t *bytes);

void address_space_watch(AddressSpace *space, const AddressRange *ranges, uint32_t count);
// Makes the next access to each page miss in the tables.
void address_space_forget_tables(AddressSpace *space);

// Makes `*holder` a user of `copy`, and no longer of what it held. Either may be NULL.
void page_copy_assign(PageCopy **holder, PageCopy *copy);

static inline bool address_space_is_watched(const AddressSpace *space, uint32_t address,
                                            uint32_t size) {
    FOR_EACH (watch, &space->watches)
        if (address < watch->end && watch->start < (uint64_t)address + size)
            return true;
    return false;
}

// A double needs only the alignment of a word.
static inline uint32_t alignment_of(uint32_t size) {
    return size < 4 ? size : 4;
}

// Finds the bytes of a load or a store through one of the tables. False on a miss or a misaligned
// address.
static inline bool page_table_find(const uintptr_t *table, uint32_t address, uint32_t size,
                                   uint8_t **bytes) {
    uintptr_t entry = table[address >> PAGE_BITS];
    if (__builtin_expect(address % alignment_of(size) != 0, false) ||
        __builtin_expect(entry == 0, false) ||
        __builtin_expect(size > 4 && page_offset(address) > PAGE_BYTES - size, false))
        return false;
    *bytes = (uint8_t *)(entry + address);
    return true;
}

// The same, where there may be no tables yet. A store to watched bytes misses too.
static inline bool address_space_find(const AddressSpace *space, bool is_write, uint32_t address,
                                      uint32_t size, uint8_t **bytes) {
    const PageTables *tables = space->tables;
    return tables && !(is_write && address_space_is_watched(space, address, size)) &&
           page_table_find(is_write ? tables->writable : tables->readable, address, size, bytes);
}

static inline bool region_is_text(Region region) {
    return region == REGION_TEXT || region == REGION_KERNEL_TEXT;
}
