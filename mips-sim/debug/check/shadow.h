// What the checker knows of each byte of memory. A Shadow owns its pages until `shadow_release`.
#pragma once

#include <string.h>

#include "mips-sim/machine/address_space.h"

typedef enum {
    BYTE_UNTOUCHED, // nothing was stored there; declared data has a value all the same
    BYTE_WRITTEN,
    BYTE_ABANDONED,       // by a routine that has returned
    BYTE_SAVED_UNSET,     // it holds a register that was never set
    BYTE_SAVED_UNDEFINED, // it holds a register that was undefined for another reason
    // A value that was stored below `$sp`: see below_stack.c.
    BYTE_BELOW_STACK, // and no call has been made since
    BYTE_IN_CALL,     // and a call is running, whose argument it may be
    BYTE_AFTER_CALL,  // and a call has returned without reading it
} ByteState;

// The pages are found in two steps, since one table of them all would take longer to clear than
// most runs last.
enum { SHADOW_TABLE_PAGES = 1024 };

typedef struct {
    uint8_t **tables[PAGE_COUNT / SHADOW_TABLE_PAGES]; // NULL for what is all untouched
    Arena arena;
} Shadow;

void shadow_start(Context *context, Shadow *shadow);
void shadow_release(Shadow *shadow);

void shadow_set(Shadow *shadow, uint32_t address, uint32_t size, ByteState state);

static inline uint8_t *shadow_page(const Shadow *shadow, uint32_t address) {
    uint8_t *const *table = shadow->tables[(address >> PAGE_BITS) / SHADOW_TABLE_PAGES];
    return table ? table[(address >> PAGE_BITS) % SHADOW_TABLE_PAGES] : NULL;
}

static inline ByteState shadow_at(const Shadow *shadow, uint32_t address) {
    const uint8_t *page = shadow_page(shadow, address);
    return page ? page[page_offset(address)] : BYTE_UNTOUCHED;
}

// The same as `shadow_set`, and quicker for what most stores are.
static inline void shadow_set_store(Shadow *shadow, uint32_t address, uint32_t size,
                                    ByteState state) {
    uint8_t *page = shadow_page(shadow, address);
    if (page && size == 4 && address % 4 == 0)
        memset(page + page_offset(address), state, 4);
    else if (page && size == 1)
        page[page_offset(address)] = state;
    else
        shadow_set(shadow, address, size, state);
}
