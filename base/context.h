// What would otherwise be global: the allocator, the language of messages, and where to go when
// memory runs out. Every allocation and every translation goes through a Context.
//
// No function returns NULL for lack of memory. It leaves the job that `context_protect` started,
// and `context_release` then frees what the job held:
//
//     Context context = {.settings = parent->settings};
//     bool had_enough_memory = context_protect(&context, compile, &request);
//     context_release(&context);
//
// A context serves one thread at a time, and must not move while it holds memory.
#pragma once

#include <stdbool.h>
#include <stddef.h>

// The first two give NULL when they fail; `resize` then leaves the memory as it was. No size is 0
// and no pointer NULL. Memory is aligned as by `malloc`, and need not be zeroed.
typedef struct {
    void *(*allocate)(void *user, size_t size);
    void *(*resize)(void *user, void *memory, size_t size);
    void (*release)(void *user, void *memory);
    void *user;
} Allocator;

typedef struct Catalogue Catalogue;

typedef struct {
    Allocator allocator;        // zeroed for the host's
    const Catalogue *catalogue; // NULL for English
} ContextSettings;

typedef struct MemoryBlock MemoryBlock;
typedef struct Cleanup Cleanup;

// A zeroed Context is ready for use: it speaks English and takes its memory from the host.
typedef struct Context {
    ContextSettings settings;
    bool keeps_english; // whatever the catalogue, as output for machines must
    MemoryBlock *blocks;
    size_t block_count; // those not yet released: a test finds leaks by it
    Cleanup *cleanups;
    struct HostProtection *protection; // of the innermost `context_protect`
} Context;

// Calls the job, and gives false if memory ran out in it. What the job was changing is then fit
// only for `context_release`. Calls may nest.
bool context_protect(Context *context, void (*job)(void *), void *argument);
// Leaves the innermost protected job. It is a bug to get here outside one, and that aborts.
_Noreturn void context_out_of_memory(Context *context);

// Runs the clean-ups that are left, newest first, then frees all memory. The settings stay.
void context_release(Context *context);

// For a resource other than memory, such as a mapping or an open file: `function(argument)` is
// called by `cleanup_run` or else by `context_release`, or at once if memory runs out here.
// The argument may point to the context's memory, but not into the stack, which an escape unwinds.
Cleanup *context_defer(Context *context, void (*function)(void *), void *argument);
// Both end the clean-up's life, and accept NULL.
void cleanup_run(Cleanup *cleanup);
void cleanup_cancel(Cleanup *cleanup);
