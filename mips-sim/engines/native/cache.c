#include "mips-sim/engines/native/cache.h"

#include <stdlib.h>
#include <sys/mman.h>

enum { MEMORY_BYTES = 64 << 20, ROOM_FOR_A_REGION = 4 << 20, HOST_PAGE_BYTES = 4096 };

bool cache_start(Cache *cache, const Machine *machine) {
    size_t count = (size_t)machine->code.count + 1;
    *cache = (Cache){.machine = machine,
                     .entries = memory_allocate(count * sizeof(uint32_t)),
                     .notes = memory_allocate(count * sizeof(Note))};
    void *memory =
        mmap(NULL, MEMORY_BYTES, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    if (memory == MAP_FAILED)
        return false;
    cache->memory = memory;
    X86 x86 = {.arena = &cache->arena};
    cache->gates = gates_emit(&x86, &machine->code);
    cache->used_by_gates = x86.bytes.count;
    return cache_install(cache, &x86);
}

void cache_release(Cache *cache) {
    if (cache->memory)
        munmap(cache->memory, MEMORY_BYTES);
    free(cache->entries);
    free(cache->notes);
    arena_release(&cache->arena);
}

void cache_flush(Cache *cache) {
    for (uint32_t i = 0; i <= cache->machine->code.count; i++) {
        cache->entries[i] = 0;
        cache->notes[i] = (Note){.faults = cache->notes[i].faults};
    }
    arena_release(&cache->arena);
    *cache = (Cache){.machine = cache->machine,
                     .memory = cache->memory,
                     .used = cache->used_by_gates,
                     .used_by_gates = cache->used_by_gates,
                     .gates = cache->gates,
                     .entries = cache->entries,
                     .notes = cache->notes};
}

void cache_make_room(Cache *cache) {
    if (MEMORY_BYTES - cache->used < ROOM_FOR_A_REGION)
        cache_flush(cache);
}

bool cache_install(Cache *cache, X86 *x86) {
    x86_finish(x86);
    uint32_t first_page = cache->used - cache->used % HOST_PAGE_BYTES, end = x86_offset(x86);
    if (end > MEMORY_BYTES ||
        mprotect(cache->memory + first_page, end - first_page, PROT_READ | PROT_WRITE) != 0)
        return false;
    memcpy(cache->memory + cache->used, x86->bytes.items, x86->bytes.count);
    cache->used = end;
    return mprotect(cache->memory + first_page, end - first_page, PROT_READ | PROT_EXEC) == 0;
}
