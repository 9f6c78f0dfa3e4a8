#include "base/memory.h"

#include <assert.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "base/host/host.h"

// Comes before each block, and chains it to the others of its context.
struct MemoryBlock {
    MemoryBlock *next, **link; // `link` is the pointer to this one
    Context *context;
    size_t mapped_size; // 0 if it comes from the allocator
};

_Static_assert(sizeof(MemoryBlock) % _Alignof(max_align_t) == 0, "a block must stay aligned");

// No allocator could give more, and adding a header or a margin to this does not overflow.
static const size_t LARGEST_SIZE = PTRDIFF_MAX;

static const Allocator *allocator_of(const Context *context) {
    assert(context && "an Arena or a Text was made without its context");
    return &context->settings.allocator;
}

static MemoryBlock *block_of(const void *memory) {
    return (MemoryBlock *)memory - 1;
}

static void *track(Context *context, MemoryBlock *block, size_t mapped_size) {
    *block = (MemoryBlock){context->blocks, &context->blocks, context, mapped_size};
    if (block->next)
        block->next->link = &block->next;
    context->blocks = block;
    context->block_count++;
    return block + 1;
}

// `calloc` leaves fresh pages untouched, so a large table costs only what is used of it.
static void *allocate_zeroed(const Allocator *allocator, size_t size) {
    if (!allocator->allocate)
        return calloc(1, size);
    void *memory = allocator->allocate(allocator->user, size);
    return memory ? memset(memory, 0, size) : NULL;
}

static void *reallocate(const Allocator *allocator, void *memory, size_t size) {
    if (!allocator->allocate)
        return realloc(memory, size);
    return memory ? allocator->resize(allocator->user, memory, size)
                  : allocator->allocate(allocator->user, size);
}

void *memory_try_allocate(Context *context, size_t size) {
    if (size > LARGEST_SIZE)
        return NULL;
    MemoryBlock *block = allocate_zeroed(allocator_of(context), sizeof *block + size);
    return block ? track(context, block, 0) : NULL;
}

static void *required(Context *context, void *memory) {
    if (!memory)
        context_out_of_memory(context);
    return memory;
}

void *memory_allocate(Context *context, size_t size) {
    return required(context, memory_try_allocate(context, size));
}

void *memory_resize(Context *context, void *memory, size_t size) {
    if (size > LARGEST_SIZE)
        context_out_of_memory(context);
    MemoryBlock *block =
        reallocate(allocator_of(context), memory ? block_of(memory) : NULL, sizeof *block + size);
    if (!block)
        context_out_of_memory(context);
    if (!memory)
        return track(context, block, 0);
    *block->link = block;
    if (block->next)
        block->next->link = &block->next;
    return block + 1;
}

void memory_release(const void *memory) {
    if (!memory)
        return;
    MemoryBlock *block = block_of(memory);
    *block->link = block->next;
    if (block->next)
        block->next->link = block->link;
    block->context->block_count--;
    const Allocator *allocator = &block->context->settings.allocator;
    if (block->mapped_size)
        host_unmap(block, block->mapped_size);
    else if (allocator->allocate)
        allocator->release(allocator->user, block);
    else
        free(block);
}

void memory_release_all(Context *context) {
    for (MemoryBlock *block = context->blocks, *next; block; block = next) {
        next = block->next;
        memory_release(block + 1);
    }
}

size_t memory_large_size(size_t size) {
    size_t page_count =
        (sizeof(MemoryBlock) + size + HOST_HUGE_PAGE_BYTES - 1) / HOST_HUGE_PAGE_BYTES;
    return page_count * HOST_HUGE_PAGE_BYTES - sizeof(MemoryBlock);
}

void *memory_try_allocate_large(Context *context, size_t size) {
    if (size > LARGEST_SIZE)
        return NULL;
    if (allocator_of(context)->allocate)
        return memory_try_allocate(context, memory_large_size(size));
    size_t mapped_size = sizeof(MemoryBlock) + memory_large_size(size);
    MemoryBlock *block = host_map_dense(mapped_size);
    return block ? track(context, block, mapped_size) : NULL;
}

void *memory_allocate_large(Context *context, size_t size) {
    return required(context, memory_try_allocate_large(context, size));
}
