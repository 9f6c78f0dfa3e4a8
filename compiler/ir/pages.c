#include "compiler/ir/pages.h"

#include <string.h>

enum { PAGE_BYTES = 2040 };

struct Page {
    Page *previous;
    char bytes[PAGE_BYTES];
};

void *pages_allocate_slowly(PagePool *pool, Pages *pages, size_t size) {
    if (size > PAGE_BYTES / 4)
        return arena_allocate(pool->arena, size);
    Page *page = pool->spare;
    if (page) {
        pool->spare = page->previous;
        memset(page->bytes, 0, PAGE_BYTES);
    } else {
        page = NEW(pool->arena, Page);
    }
    page->previous = pages->last;
    *pages = (Pages){page, page->bytes + size, page->bytes + PAGE_BYTES};
    return page->bytes;
}

// The first page ends up on top, so pages are used again in the same order.
void pages_release(PagePool *pool, Pages *pages) {
    while (pages->last) {
        Page *page = pages->last;
        pages->last = page->previous;
        page->previous = pool->spare;
        pool->spare = page;
    }
    *pages = (Pages){0};
}
