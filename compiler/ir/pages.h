// The memory for one function's code. It comes in pages from the module's arena, and the pages that
// one function gives back serve the next, while they are still in the processor's cache.
#pragma once

#include "base/arena.h"

typedef struct CodePage CodePage;

typedef struct {
    Arena *arena; // owns every page
    CodePage *spare;
} CodePagePool;

typedef struct {
    CodePage *last;
    char *next, *end;
} CodePages;

void *pages_allocate_slowly(CodePagePool *pool, CodePages *pages, size_t size);
void pages_release(CodePagePool *pool, CodePages *pages);
// Starts loading the pages into the processor's cache. A walk along the lists of a function that
// has left the cache would otherwise wait for one instruction at a time.
void pages_prefetch(const CodePages *pages);

// The memory is zeroed. `size` is a multiple of 8.
static inline void *pages_allocate(CodePagePool *pool, CodePages *pages, size_t size) {
    if (size > (size_t)(pages->end - pages->next))
        return pages_allocate_slowly(pool, pages, size);
    pages->next += size;
    return pages->next - size;
}
