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

void call_on_deep_stack(size_t source_length, void (*function)(void *), void *argument) {
    uint64_t size =
        MINIMUM(BASE_SIZE + (uint64_t)source_length * SIZE_PER_SOURCE_BYTE, LARGEST_SIZE);
    if (!host_call_on_deep_stack((size_t)size * FRAME_GROWTH, function, argument))
        memory_exhausted();
}
