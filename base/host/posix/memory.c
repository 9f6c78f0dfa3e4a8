#include <errno.h>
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

#if HOST_RUNS_X86_64 && defined(MAP_FIXED_NOREPLACE)

static bool map_at(void *address, size_t size, HostAccess access) {
    int flags = MAP_PRIVATE | MAP_ANON | MAP_NORESERVE | MAP_FIXED_NOREPLACE;
    void *memory = mmap(address, size, protections[access], flags, -1, 0);
    if (memory != MAP_FAILED && memory != address) { // an old system takes the address as a hint
        munmap(memory, size);
        errno = EEXIST;
    }
    return memory == address;
}

// `ulimit -v` counts even pages that allow no access. So these addresses are left unmapped, many
// terabytes from where the system puts anything by itself, and only their first page is claimed.
// To map a range that is free fails for lack of memory; one that is not fails with EEXIST.
static void *set_aside(size_t size) {
    enum { PLACES = 1024, PAGE_SIZE_CLAIMED = 4096 };
    const uintptr_t first = UINT64_C(24) << 40, spacing = UINT64_C(1) << 34;
    for (uintptr_t place = 0; place < PLACES && size <= spacing; place++) {
        void *start = (void *)(first + place * spacing); // NOLINT(performance-no-int-to-ptr)
        if (map_at(start, size, HOST_NO_ACCESS))
            munmap(start, size);
        else if (errno != ENOMEM)
            continue;
        if (map_at(start, PAGE_SIZE_CLAIMED, HOST_NO_ACCESS))
            return start;
    }
    return NULL;
}

#else

static bool map_at(void *address, size_t size, HostAccess access) {
    (void)address, (void)size, (void)access;
    return false;
}

static void *set_aside(size_t size) {
    (void)size;
    return NULL;
}

#endif

void *host_map(size_t size, HostAccess access) {
    if (access == HOST_NO_ACCESS && size > INT32_MAX && size > host_mapping_limit() / 2)
        return set_aside(size);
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
    return mprotect(memory, size, protections[access]) == 0 ||
           (errno == ENOMEM && map_at(memory, size, access));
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
