// Single blocks of memory, for the few objects that belong to no arena, or must really grow and
// shrink. The caller releases a block with `memory_release`, never with `free`.
//
// When memory runs out, the functions with `try` in their name give NULL, and the others leave by
// `context_out_of_memory`.
#pragma once

#include <stddef.h>

#include "base/context.h"

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))
#define MINIMUM(a, b) ((a) < (b) ? (a) : (b))
#define MAXIMUM(a, b) ((a) > (b) ? (a) : (b))
// To gcc on Windows, `printf` means the dialect of that system's oldest C library.
#if defined(__MINGW32__) && !defined(__clang__)
#define PRINTF_LIKE(format_index)                                                                  \
    __attribute__((format(gnu_printf, format_index, (format_index) + 1)))
#else
#define PRINTF_LIKE(format_index) __attribute__((format(printf, format_index, (format_index) + 1)))
#endif
// Marks a function like printf that translates its format. mk/translations.mk looks for this mark,
// and has xgettext collect the literal that each call passes there.
#define TRANSLATES(format_index) PRINTF_LIKE(format_index)

// The memory is zeroed.
void *memory_allocate(Context *context, size_t size) __attribute__((returns_nonnull));
void *memory_try_allocate(Context *context, size_t size);
// `memory` may be NULL. The bytes that are added are not zeroed.
void *memory_resize(Context *context, void *memory, size_t size) __attribute__((returns_nonnull));
// `memory` may be NULL.
void memory_release(const void *memory);
void memory_release_all(Context *context);

// For megabytes that will all be used. The kernel takes longer to hand out fresh memory page by
// page than a compiler takes to fill it, so this asks for huge pages. The memory is zeroed, its
// real size is `memory_large_size(size)`, and it cannot be resized.
void *memory_allocate_large(Context *context, size_t size) __attribute__((returns_nonnull));
void *memory_try_allocate_large(Context *context, size_t size);
size_t memory_large_size(size_t size);
