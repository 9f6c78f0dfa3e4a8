#include "tools/mlc/deep_stack.h"

#include "base/host/host.h"
#include "base/memory.h"

// A level of a tree takes at least a byte of source, and the front ends bound a tree's height.
enum { BASE_SIZE = 2 << 20, SIZE_PER_SOURCE_BYTE = 1 << 10, LARGEST_SIZE = 192 << 20 };

#ifdef SANITIZED
enum { FRAME_GROWTH = 4 }; // ASan puts guard zones between a frame's variables
#else
enum { FRAME_GROWTH = 1 };
#endif

typedef struct {
    Context *context;
    void (*function)(void *);
    void *argument;
    bool has_finished;
} DeepCall;

// The deep stack may be another thread's, which an escape cannot leave.
static void call_protected(void *argument) {
    DeepCall *call = argument;
    call->has_finished = context_protect(call->context, call->function, call->argument);
}

void call_on_deep_stack(Context *context, size_t source_length, void (*function)(void *),
                        void *argument) {
    uint64_t size =
        MINIMUM(BASE_SIZE + (uint64_t)source_length * SIZE_PER_SOURCE_BYTE, LARGEST_SIZE);
    DeepCall call = {context, function, argument, false};
    if (!host_call_on_deep_stack((size_t)size * FRAME_GROWTH, call_protected, &call) ||
        !call.has_finished)
        context_out_of_memory(context);
}
