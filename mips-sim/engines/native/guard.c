#include "mips-sim/engines/native/guard.h"

#include <stdlib.h>

#include "base/host/host.h"

static int compare_sites(const void *left, const void *right) {
    uint32_t one = ((const AccessSite *)left)->offset, other = ((const AccessSite *)right)->offset;
    return (one > other) - (one < other);
}

static const AccessSite *site_at(const Cache *cache, uintptr_t address) {
    uintptr_t offset = address - (uintptr_t)cache->memory;
    if (offset >= cache->used || cache->sites.count == 0)
        return NULL;
    return bsearch(&(AccessSite){.offset = offset}, cache->sites.items, cache->sites.count,
                   sizeof(AccessSite), compare_sites);
}

static bool leave_on_fault(const void *owner, HostFault *fault) {
    const Cache *cache = owner;
    const AccessSite *site = site_at(cache, (uintptr_t)fault->rip);
    if (site)
        *fault = (HostFault){.rip = (uintptr_t)cache->memory + cache->trampolines.leave,
                             .rcx = site->exit};
    return site;
}

bool guard_run(const Cache *cache) {
    return host_run_code(cache->memory + cache->trampolines.enter, cache->machine->space.window,
                         leave_on_fault, cache);
}
