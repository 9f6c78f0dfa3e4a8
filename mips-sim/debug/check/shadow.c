#include "mips-sim/debug/check/shadow.h"

void shadow_start(Context *context, Shadow *shadow) {
    *shadow = (Shadow){memory_allocate(context, PAGE_COUNT * sizeof *shadow->pages),
                       {.context = context}};
}

void shadow_release(Shadow *shadow) {
    memory_release(shadow->pages);
    arena_release(&shadow->arena);
}

void shadow_set(Shadow *shadow, uint32_t address, uint32_t size, ByteState state) {
    for (uint32_t piece; size > 0; size -= piece, address += piece) {
        uint8_t **page = &shadow->pages[address >> PAGE_BITS];
        piece = MINIMUM(size, PAGE_BYTES - page_offset(address));
        if (!*page)
            *page = arena_allocate(&shadow->arena, PAGE_BYTES);
        memset(*page + page_offset(address), state, piece);
    }
}
