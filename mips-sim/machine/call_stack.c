#include "mips-sim/machine/call_stack.h"

#include <string.h>

#include "base/memory.h"

enum { FIRST_ROOM = 256, LEAST_DEPTH = 1 << 18, OLDEST_KEPT = 16, LONGEST_UNWINDING = 64 };
enum { NO_RETURN_ADDRESS = 1 };

static void make_room(CallStack *calls, size_t room) {
    size_t depth = calls->bottom ? call_stack_depth(calls) : 0;
    uint32_t *memory = memory_resize(calls->context, calls->bottom ? calls->bottom - 1 : NULL,
                                     (room + 1) * sizeof *memory);
    memory[0] = NO_RETURN_ADDRESS;
    calls->bottom = memory + 1;
    calls->top = calls->bottom + depth;
    calls->limit = calls->bottom + room;
}

void call_stack_start(Context *context, CallStack *calls, uint32_t stack_size) {
    // A call that means to return has to keep at least its address on the stack.
    *calls = (CallStack){.deepest = stack_size / 4 + LEAST_DEPTH, .context = context};
    make_room(calls, FIRST_ROOM);
}

void call_stack_release(CallStack *calls) {
    memory_release(calls->bottom - 1);
}

static void forget_older_half(CallStack *calls) {
    size_t kept = call_stack_depth(calls) / 2;
    memmove(calls->bottom + OLDEST_KEPT, calls->top - kept, kept * sizeof *calls->top);
    calls->top = calls->bottom + OLDEST_KEPT + kept;
}

void call_stack_push(CallStack *calls, uint32_t return_address) {
    size_t depth = call_stack_depth(calls);
    if (depth == calls->deepest)
        forget_older_half(calls);
    else if (calls->top == calls->limit)
        make_room(calls, MINIMUM(2 * depth, calls->deepest));
    *calls->top++ = return_address;
}

void call_stack_set(CallStack *calls, const uint32_t *return_addresses, size_t depth) {
    calls->top = calls->bottom;
    for (size_t i = 0; i < depth; i++)
        call_stack_push(calls, return_addresses[i]);
}

bool call_stack_unwind(CallStack *calls, uint32_t return_address) {
    size_t reach = MINIMUM(call_stack_depth(calls), LONGEST_UNWINDING);
    for (size_t popped = 1; popped <= reach; popped++)
        if (*(calls->top - popped) == return_address) {
            calls->top -= popped;
            return true;
        }
    return false;
}
