// The C heap, for the few objects that belong to no arena, or must really grow and shrink.
//
// These functions never return NULL: when memory runs out they say so and end the process, since
// no caller could do better. The caller owns the result and releases it with `free`.
#pragma once

#include <stddef.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))
#define MINIMUM(a, b) ((a) < (b) ? (a) : (b))
#define MAXIMUM(a, b) ((a) > (b) ? (a) : (b))
#define PRINTF_LIKE(format_index) __attribute__((format(printf, format_index, (format_index) + 1)))

// The memory is zeroed.
void *memory_allocate(size_t size) __attribute__((returns_nonnull));
void *memory_resize(void *memory, size_t size) __attribute__((returns_nonnull));
_Noreturn void memory_exhausted(void);

// For megabytes that will all be used. The kernel takes longer to hand out fresh memory page by
// page than a compiler takes to fill it, so this asks for huge pages. The memory is zeroed, and its
// real size is `memory_large_size(size)`.
void *memory_allocate_large(size_t size) __attribute__((returns_nonnull));
void memory_release_large(void *memory, size_t size);
size_t memory_large_size(size_t size);
