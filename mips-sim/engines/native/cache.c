#include "mips-sim/engines/native/cache.h"

#include "base/host/host.h"
#include "base/resources.h"

enum { MEMORY_BYTES = 64 << 20, ROOM_FOR_A_REGION = 4 << 20, HOST_PAGE_BYTES = 4096 };

bool cache_start(Cache *cache, const Machine *machine) {
    size_t count = (size_t)machine->code.count + 1;
    *cache = (Cache){.machine = machine,
                     .entries = memory_allocate(machine->context, count * sizeof(uint32_t)),
                     .notes = memory_allocate(machine->context, count * sizeof(Note)),
                     .arena.context = machine->context};
    cache->memory =
        resource_map(machine->context, MEMORY_BYTES, HOST_NO_ACCESS, &cache->memory_cleanup);
    if (!cache->memory)
        return false;
    X86 x86 = {.arena = &cache->arena};
    cache->trampolines = trampolines_emit(&x86, &machine->code);
    cache->used_by_trampolines = x86.bytes.count;
    return cache_install(cache, &x86);
}

void cache_release(Cache *cache) {
    cleanup_run(cache->memory_cleanup);
    memory_release(cache->entries);
    memory_release(cache->notes);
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
                     .memory_cleanup = cache->memory_cleanup,
                     .used = cache->used_by_trampolines,
                     .used_by_trampolines = cache->used_by_trampolines,
                     .trampolines = cache->trampolines,
                     .entries = cache->entries,
                     .notes = cache->notes,
                     .arena.context = cache->arena.context};
}

void cache_make_room(Cache *cache) {
    if (MEMORY_BYTES - cache->used < ROOM_FOR_A_REGION)
        cache_flush(cache);
}

bool cache_install(Cache *cache, X86 *x86) {
    x86_finish(x86);
    uint32_t first_page = cache->used - cache->used % HOST_PAGE_BYTES, end = x86_offset(x86);
    if (end > MEMORY_BYTES ||
        !host_set_access(cache->memory + first_page, end - first_page, HOST_READ_WRITE))
        return false;
    memcpy(cache->memory + cache->used, x86->bytes.items, x86->bytes.count);
    cache->used = end;
    return host_set_access(cache->memory + first_page, end - first_page, HOST_READ_EXECUTE);
}
