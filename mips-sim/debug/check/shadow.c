#include "mips-sim/debug/check/shadow.h"

void shadow_start(Context *context, Shadow *shadow) {
    *shadow = (Shadow){.arena.context = context};
}

void shadow_release(Shadow *shadow) {
    arena_release(&shadow->arena);
}

void shadow_set(Shadow *shadow, uint32_t address, uint32_t size, ByteState state) {
    for (uint32_t piece; size > 0; size -= piece, address += piece) {
        uint8_t ***table = &shadow->tables[(address >> PAGE_BITS) / SHADOW_TABLE_PAGES];
        if (!*table)
            *table = NEW_ARRAY(&shadow->arena, uint8_t *, SHADOW_TABLE_PAGES);
        uint8_t **page = *table + (address >> PAGE_BITS) % SHADOW_TABLE_PAGES;
        piece = MINIMUM(size, PAGE_BYTES - page_offset(address));
        if (!*page)
            *page = arena_allocate(&shadow->arena, PAGE_BYTES);
        memset(*page + page_offset(address), state, piece);
    }
}
