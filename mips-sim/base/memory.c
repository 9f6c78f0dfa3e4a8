#include "mips-sim/base/memory.h"

#include <stdio.h>
#include <stdlib.h>

#include "mips-sim/base/messages.h"
#include "mips-sim/base/status.h"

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
