#include "compiler/ir/pages.h"

#include <stdint.h>
#include <string.h>

enum { PAGE_BYTES = 2040, CACHE_LINE_BYTES = 64 };
enum { PREFETCH_LIMIT = 256 }; // pages: more would not stay in the cache

struct CodePage {
    CodePage *previous;
    char bytes[PAGE_BYTES];
};

void *pages_allocate_slowly(CodePagePool *pool, CodePages *pages, size_t size) {
    if (size > PAGE_BYTES / 4)
        return arena_allocate(pool->arena, size);
    CodePage *page = pool->spare;
    if (page) {
        pool->spare = page->previous;
        memset(page->bytes, 0, PAGE_BYTES);
    } else {
        page = NEW(pool->arena, CodePage);
    }
    page->previous = pages->last;
    *pages = (CodePages){page, page->bytes + size, page->bytes + PAGE_BYTES};
    return page->bytes;
}

// The first page ends up on top, so pages are used again in the same order.
void pages_release(CodePagePool *pool, CodePages *pages) {
    while (pages->last) {
        CodePage *page = pages->last;
        pages->last = page->previous;
        page->previous = pool->spare;
        pool->spare = page;
    }
    *pages = (CodePages){0};
}

void pages_prefetch(const CodePages *pages) {
    const CodePage *page = pages->last;
    for (uint32_t count = 0; page && count < PREFETCH_LIMIT; page = page->previous, count++)
        for (uint32_t offset = 0; offset < PAGE_BYTES; offset += CACHE_LINE_BYTES)
            __builtin_prefetch(page->bytes + offset);
}
