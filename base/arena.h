// Arenas: memory that is allocated piece by piece and released all at once.
//
// A compiler's objects die in groups (a syntax tree, a routine's analyses), so each group gets an
// arena and nobody frees a single object. An arena owns all that it hands out.
#pragma once

#include <stdarg.h>
#include <stddef.h>

#include "base/memory.h"

typedef struct ArenaChunk ArenaChunk;

// `Arena arena = {.context = context}` is empty and ready for use.
typedef struct {
    Context *context;
    ArenaChunk *chunks;
    char *next;
    size_t available;
    size_t total;
} Arena;

#define NEW(arena, Type) ((Type *)arena_allocate(arena, sizeof(Type)))
#define NEW_ARRAY(arena, Type, count) ((Type *)arena_allocate(arena, sizeof(Type) * (count)))

// The memory is zeroed, and aligned for any scalar up to 8 bytes.
void *arena_allocate(Arena *arena, size_t size) __attribute__((returns_nonnull));
void *arena_copy(Arena *arena, const void *bytes, size_t size);
// Copies `length` bytes and ends them with a zero.
char *arena_string(Arena *arena, const char *bytes, size_t length);
char *arena_format(Arena *arena, const char *format, ...) PRINTF_LIKE(2);
char *arena_format_list(Arena *arena, const char *format, va_list arguments);
char *arena_say(Arena *arena, const char *format, ...) TRANSLATES(2);

// Frees everything. The arena is then empty, and can be used again.
void arena_release(Arena *arena);
// The same, but it keeps room for as much again, for an arena that is emptied over and over.
void arena_reset(Arena *arena);
