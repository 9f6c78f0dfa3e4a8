// The calls that have not returned. The program's own stack says nothing reliable about them, so
// the machine keeps this list beside it: a call pushes the address to return to, and a `jr` to the
// address on top pops it. A CallStack owns its memory until `call_stack_release`.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "base/context.h"

typedef struct {
    Context *context;
    // The addresses go from `bottom` to just below `top`, and there is room up to `limit`.
    // Below `bottom` is a sentinel, an address that no instruction has, so the top can be read at
    // any depth.
    uint32_t *bottom, *top, *limit;
    // Calls can only be deeper than this if they never mean to return, like a `jal` used as a
    // jump. Some are then forgotten.
    size_t deepest;
} CallStack;

void call_stack_start(Context *context, CallStack *calls, uint32_t stack_size);
void call_stack_release(CallStack *calls);

void call_stack_push(CallStack *calls, uint32_t return_address);
// Replaces all the calls.
void call_stack_set(CallStack *calls, const uint32_t *return_addresses, size_t depth);
// For a return that skips a few routines: pops down to that call, if it is near the top.
bool call_stack_unwind(CallStack *calls, uint32_t return_address);

static inline size_t call_stack_depth(const CallStack *calls) {
    return (size_t)(calls->top - calls->bottom);
}
