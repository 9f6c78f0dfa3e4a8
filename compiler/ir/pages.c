#include "compiler/ir/pages.h"

#include <string.h>

enum { PAGE_BYTES = 2040 };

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
