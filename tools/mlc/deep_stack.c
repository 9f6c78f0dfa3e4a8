#include "tools/mlc/deep_stack.h"

#include <malloc.h>
#include <pthread.h>
#include <signal.h>
#include <sys/resource.h>

#include "base/memory.h"

// A level of a tree takes at least a byte of source, and the front ends bound a tree's height.
enum { BASE_SIZE = 2 << 20, SIZE_PER_SOURCE_BYTE = 1 << 10, LARGEST_SIZE = 192 << 20 };

#ifdef SANITIZED
enum { FRAME_GROWTH = 4 }; // ASan puts guard zones between a frame's variables
#else
enum { FRAME_GROWTH = 1 };
#endif

typedef struct {
    void (*function)(void *);
    void *argument;
    sigset_t signal_mask;
} Call;

static rlim_t limit_of(int resource) {
    struct rlimit limit;
    return getrlimit(resource, &limit) == 0 ? limit.rlim_cur : 0;
}

// Untouched stack costs no memory, but it does count under `ulimit -v`, so the heap keeps a share.
static size_t stack_size(size_t source_length) {
    size_t size = MINIMUM(BASE_SIZE + source_length * SIZE_PER_SOURCE_BYTE, LARGEST_SIZE);
    return MINIMUM(size * FRAME_GROWTH, limit_of(RLIMIT_AS) / 5 * 2);
}

static void *make_call(void *argument) {
    Call *call = argument;
    pthread_sigmask(SIG_SETMASK, &call->signal_mask, NULL);
    call->function(call->argument);
    return NULL;
}

// A thread is the portable way to get a stack. The caller only waits, and leaves it the signals.
void call_on_deep_stack(size_t source_length, void (*function)(void *), void *argument) {
    size_t size = stack_size(source_length);
    if (size <= limit_of(RLIMIT_STACK)) {
        function(argument);
        return;
    }
#ifdef M_ARENA_MAX
    mallopt(M_ARENA_MAX, 1); // or glibc reserves another heap for the thread
#endif
    Call call = {.function = function, .argument = argument};
    sigset_t all_signals;
    sigfillset(&all_signals);
    pthread_sigmask(SIG_SETMASK, &all_signals, &call.signal_mask);
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, size);
    pthread_t thread;
    if (pthread_create(&thread, &attributes, make_call, &call) != 0)
        memory_exhausted();
    pthread_join(thread, NULL);
    pthread_attr_destroy(&attributes);
    pthread_sigmask(SIG_SETMASK, &call.signal_mask, NULL);
}
