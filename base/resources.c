#include "base/resources.h"

#include "base/memory.h"

typedef struct {
    void *memory;
    size_t size;
} Mapping;

static void unmap(void *argument) {
    Mapping *mapping = argument;
    host_unmap(mapping->memory, mapping->size);
    memory_release(mapping);
}

void *resource_map(Context *context, size_t size, HostAccess access, Cleanup **cleanup) {
    Mapping *mapping = memory_allocate(context, sizeof *mapping);
    *mapping = (Mapping){host_map(size, access), size};
    if (!mapping->memory) {
        memory_release(mapping);
        *cleanup = NULL;
        return NULL;
    }
    *cleanup = context_defer(context, unmap, mapping);
    return mapping->memory;
}

static void close_file(void *argument) {
    host_close((HostFile)(intptr_t)argument);
}

Cleanup *resource_hold_file(Context *context, HostFile file) {
    // NOLINTNEXTLINE(performance-no-int-to-ptr): the pointer only carries the number.
    return context_defer(context, close_file, (void *)(intptr_t)file);
}
