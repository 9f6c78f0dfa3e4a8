#include "base/arena.h"

#include <stdio.h>
#include <string.h>

#include "base/messages.h"

#ifdef __has_feature
#if __has_feature(address_sanitizer)
#define ARENA_PLAIN_MALLOC
#endif
#endif
#if defined(__SANITIZE_ADDRESS__) && !defined(ARENA_PLAIN_MALLOC)
#define ARENA_PLAIN_MALLOC
#endif

struct ArenaChunk {
    ArenaChunk *previous;
    size_t size;
    _Alignas(8) char bytes[];
};

enum {
    ALIGNMENT = 8,
    SMALLEST_CHUNK = 4096,
    LARGE_ARENA = 128 << 10, // past this size an arena grows by huge pages
};

static char *link_chunk(Arena *arena, ArenaChunk *chunk, size_t size) {
    chunk->previous = arena->chunks;
    chunk->size = size;
    arena->chunks = chunk;
    arena->total += size;
    return chunk->bytes;
}

static char *add_small_chunk(Arena *arena, size_t size) {
    return link_chunk(arena, memory_allocate(arena->context, sizeof(ArenaChunk) + size), size);
}

#ifdef ARENA_PLAIN_MALLOC
// One block for each object, so that a sanitizer sees where each one ends.
void *arena_allocate(Arena *arena, size_t size) {
    return add_small_chunk(arena, size);
}

void arena_reset(Arena *arena) {
    arena_release(arena);
}
#else
static char *add_huge_chunk(Arena *arena, size_t *size) {
    size_t whole = memory_large_size(sizeof(ArenaChunk) + *size);
    ArenaChunk *chunk = memory_allocate_large(arena->context, whole);
    *size = whole - sizeof(ArenaChunk);
    return link_chunk(arena, chunk, *size);
}

// Allocation goes on in the new chunk or the old one, whichever has more room left.
static void *allocate_in_new_chunk(Arena *arena, size_t size) {
    size_t chunk_size = MAXIMUM(size, MAXIMUM(MINIMUM(arena->total, LARGE_ARENA), SMALLEST_CHUNK));
    char *memory = MAXIMUM(arena->total, size / 2) >= LARGE_ARENA
                       ? add_huge_chunk(arena, &chunk_size)
                       : add_small_chunk(arena, chunk_size);
    if (chunk_size - size > arena->available) {
        arena->next = memory + size;
        arena->available = chunk_size - size;
    }
    return memory;
}

void *arena_allocate(Arena *arena, size_t size) {
    size = (MAXIMUM(size, 1) + ALIGNMENT - 1) & ~(size_t)(ALIGNMENT - 1);
    if (size > arena->available)
        return allocate_in_new_chunk(arena, size);
    void *memory = arena->next;
    arena->next += size;
    arena->available -= size;
    return memory;
}

// Whether allocation goes on in the newest chunk, and that one alone could hold all that is in use.
static bool has_room_in_newest(const Arena *arena) {
    const ArenaChunk *newest = arena->chunks;
    return arena->next && arena->next + arena->available == newest->bytes + newest->size &&
           arena->total - arena->available <= newest->size;
}

static void keep_only_newest(Arena *arena) {
    ArenaChunk *newest = arena->chunks;
    size_t used = newest->size - arena->available;
    arena->chunks = newest->previous;
    arena_release(arena);
    arena->next = memset(link_chunk(arena, newest, newest->size), 0, used);
}

void arena_reset(Arena *arena) {
    if (!arena->chunks)
        return;
    if (!arena->chunks->previous) {
        arena->next = memset(arena->chunks->bytes, 0, arena->total - arena->available);
    } else if (has_room_in_newest(arena)) {
        keep_only_newest(arena);
    } else {
        size_t total = arena->total;
        arena_release(arena);
        arena->next =
            total >= LARGE_ARENA ? add_huge_chunk(arena, &total) : add_small_chunk(arena, total);
    }
    arena->available = arena->total;
}
#endif

void *arena_copy(Arena *arena, const void *bytes, size_t size) {
    void *copy = arena_allocate(arena, size);
    return size ? memcpy(copy, bytes, size) : copy;
}

char *arena_string(Arena *arena, const char *bytes, size_t length) {
    char *copy = arena_allocate(arena, length + 1);
    return length ? memcpy(copy, bytes, length) : copy;
}

char *arena_format_list(Arena *arena, const char *format, va_list arguments) {
    va_list measured;
    va_copy(measured, arguments);
    size_t size = (size_t)vsnprintf(NULL, 0, format, measured) + 1;
    va_end(measured);
    char *string = arena_allocate(arena, size);
    vsnprintf(string, size, format, arguments);
    return string;
}

char *arena_format(Arena *arena, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *string = arena_format_list(arena, format, arguments);
    va_end(arguments);
    return string;
}

char *arena_say(Arena *arena, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *string = arena_format_list(arena, _(arena->context, format), arguments);
    va_end(arguments);
    return string;
}

void arena_release(Arena *arena) {
    while (arena->chunks) {
        ArenaChunk *previous = arena->chunks->previous;
        memory_release(arena->chunks);
        arena->chunks = previous;
    }
    *arena = (Arena){.context = arena->context};
}
