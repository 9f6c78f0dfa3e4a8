#include "base/memory.h"

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>

#include "base/messages.h"
#include "base/status.h"

enum { HUGE_PAGE = 2 << 20 };

void memory_exhausted(void) {
    fprintf(stderr, "%s: %s\n", _("error"), _("out of memory"));
    exit(STATUS_ERROR);
}

void *memory_allocate(size_t size) {
    void *memory = calloc(1, size ? size : 1);
    if (!memory)
        memory_exhausted();
    return memory;
}

void *memory_resize(void *memory, size_t size) {
    void *resized = realloc(memory, size ? size : 1);
    if (!resized)
        memory_exhausted();
    return resized;
}

size_t memory_large_size(size_t size) {
    return (MAXIMUM(size, 1) + HUGE_PAGE - 1) / HUGE_PAGE * HUGE_PAGE;
}

// A huge page must be aligned, so a margin is mapped, then trimmed.
void *memory_allocate_large(size_t size) {
    size = memory_large_size(size);
    char *mapped =
        mmap(NULL, size + HUGE_PAGE, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (mapped == MAP_FAILED)
        memory_exhausted();
    size_t before = -(uintptr_t)mapped % HUGE_PAGE;
    if (before)
        munmap(mapped, before);
    munmap(mapped + before + size, HUGE_PAGE - before);
    madvise(mapped + before, size, MADV_HUGEPAGE); // only advice: small pages work too
    return mapped + before;
}

void memory_release_large(void *memory, size_t size) {
    munmap(memory, memory_large_size(size));
}
