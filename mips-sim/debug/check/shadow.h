// What the checker knows of each byte of memory. A Shadow owns its pages until `shadow_release`.
#pragma once

#include <string.h>

#include "mips-sim/machine/address_space.h"

typedef enum {
    SHADE_UNTOUCHED, // nothing was stored there; declared data has a value all the same
    SHADE_WRITTEN,
    SHADE_ABANDONED,      // by a routine that has returned
    SHADE_SAVED_UNSET,    // it holds a register that was never set
    SHADE_SAVED_DOUBTFUL, // it holds a register that was doubtful for another reason
    // A value that was stored below `$sp`: see below_stack.c.
    SHADE_BELOW_STACK, // and no call has been made since
    SHADE_IN_CALL,     // and a call is running, whose argument it may be
    SHADE_AFTER_CALL,  // and a call has returned without reading it
} Shade;

typedef struct {
    uint8_t **pages; // by page number; NULL for one that is all untouched
    Arena arena;
} Shadow;

void shadow_start(Context *context, Shadow *shadow);
void shadow_release(Shadow *shadow);

void shadow_paint(Shadow *shadow, uint32_t address, uint32_t size, Shade shade);

static inline Shade shadow_at(const Shadow *shadow, uint32_t address) {
    const uint8_t *page = shadow->pages[address >> PAGE_BITS];
    return page ? page[page_offset(address)] : SHADE_UNTOUCHED;
}

// The same as `shadow_paint`, and quicker for what most stores are.
static inline void shadow_paint_store(Shadow *shadow, uint32_t address, uint32_t size,
                                      Shade shade) {
    uint8_t *page = shadow->pages[address >> PAGE_BITS];
    if (page && size == 4 && address % 4 == 0)
        memset(page + page_offset(address), shade, 4);
    else if (page && size == 1)
        page[page_offset(address)] = shade;
    else
        shadow_paint(shadow, address, size, shade);
}
