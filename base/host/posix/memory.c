#include <sys/mman.h>
#include <sys/resource.h>

#include "base/host/host.h"

static const int protections[] = {[HOST_NO_ACCESS] = PROT_NONE,
                                  [HOST_READ_WRITE] = PROT_READ | PROT_WRITE,
                                  [HOST_READ_EXECUTE] = PROT_READ | PROT_EXEC};

static void *map(size_t size, HostAccess access, int flags) {
    void *memory = mmap(NULL, size, protections[access], MAP_PRIVATE | MAP_ANON | flags, -1, 0);
    return memory == MAP_FAILED ? NULL : memory;
}

void *host_map(size_t size, HostAccess access) {
#ifdef MAP_NORESERVE
    return map(size, access, MAP_NORESERVE);
#else
    return map(size, access, 0);
#endif
}

// A huge page must be aligned, so a margin is mapped, then trimmed.
void *host_map_dense(size_t size) {
    char *mapped = map(size + HOST_HUGE_PAGE_BYTES, HOST_READ_WRITE, 0);
    if (!mapped)
        return NULL;
    size_t before = -(uintptr_t)mapped % HOST_HUGE_PAGE_BYTES;
    if (before)
        munmap(mapped, before);
    munmap(mapped + before + size, HOST_HUGE_PAGE_BYTES - before);
    host_advise(mapped + before, size, true);
    return mapped + before;
}

void host_unmap(void *memory, size_t size) {
    munmap(memory, size);
}

bool host_set_access(void *memory, size_t size, HostAccess access) {
    return mprotect(memory, size, protections[access]) == 0;
}

void host_advise(void *memory, size_t size, bool is_dense) {
#ifdef MADV_HUGEPAGE
    madvise(memory, size, is_dense ? MADV_HUGEPAGE : MADV_NOHUGEPAGE);
#else
    (void)memory, (void)size, (void)is_dense;
#endif
}

uint64_t host_mapping_limit(void) {
    struct rlimit space, data;
    if (getrlimit(RLIMIT_AS, &space) != 0 || getrlimit(RLIMIT_DATA, &data) != 0)
        return 0;
    rlim_t limit = space.rlim_cur < data.rlim_cur ? space.rlim_cur : data.rlim_cur;
    return limit == RLIM_INFINITY ? UINT64_MAX : limit;
}
