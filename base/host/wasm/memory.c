// WebAssembly has one memory, which only grows and has no protection. Mappings come from the heap.
#include <errno.h>
#include <stdlib.h>

#include "base/host/host.h"

void *host_map(size_t size, HostAccess access) {
    if (access == HOST_READ_WRITE)
        return calloc(1, size);
    errno = ENOSYS;
    return NULL;
}

void *host_map_dense(size_t size) {
    return host_map(size, HOST_READ_WRITE);
}

void host_unmap(void *memory, size_t size) {
    (void)size;
    free(memory);
}

bool host_set_access(void *memory, size_t size, HostAccess access) {
    (void)memory, (void)size;
    errno = ENOSYS;
    return access == HOST_READ_WRITE;
}

void host_advise(void *memory, size_t size, bool is_dense) {
    (void)memory, (void)size, (void)is_dense;
}

uint64_t host_mapping_limit(void) {
    return SIZE_MAX;
}
