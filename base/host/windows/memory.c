#include "base/host/windows/wide.h"

static const DWORD protections[] = {[HOST_NO_ACCESS] = PAGE_NOACCESS,
                                    [HOST_READ_WRITE] = PAGE_READWRITE,
                                    [HOST_READ_EXECUTE] = PAGE_EXECUTE_READ};

// Committed pages count against the size of the paging file, but take no memory until touched.
void *host_map(size_t size, HostAccess access) {
    DWORD kind = access == HOST_NO_ACCESS ? MEM_RESERVE : MEM_RESERVE | MEM_COMMIT;
    void *memory = VirtualAlloc(NULL, size, kind, protections[access]);
    if (!memory)
        fail_with_last_error();
    return memory;
}

// Windows gives huge pages only to privileged programs.
void *host_map_dense(size_t size) {
    return host_map(size, HOST_READ_WRITE);
}

void host_unmap(void *memory, size_t size) {
    (void)size;
    VirtualFree(memory, 0, MEM_RELEASE);
}

bool host_set_access(void *memory, size_t size, HostAccess access) {
    DWORD former;
    return (VirtualAlloc(memory, size, MEM_COMMIT, protections[access]) &&
            VirtualProtect(memory, size, protections[access], &former)) ||
           fail_with_last_error();
}

void host_advise(void *memory, size_t size, bool is_dense) {
    (void)memory, (void)size, (void)is_dense;
}

uint64_t host_mapping_limit(void) {
    return UINT64_MAX;
}
