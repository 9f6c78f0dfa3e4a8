#include <errno.h>
#include <pthread.h>
#include <sched.h>
#include <signal.h>
#include <sys/resource.h>
#include <unistd.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

#include "base/host/host.h"

enum { STACK_ALIGNMENT = 64 << 10 }; // macOS wants whole pages

static bool start_thread(pthread_t *thread, size_t stack_size, void *(*function)(void *),
                         void *argument) {
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, stack_size + -stack_size % STACK_ALIGNMENT);
    errno = pthread_create(thread, &attributes, function, argument);
    pthread_attr_destroy(&attributes);
    return errno == 0;
}

typedef struct {
    HostJob *job;
    void *argument;
    sigset_t signal_mask;
} DeepCall;

static rlim_t limit_of(int resource) {
    struct rlimit limit;
    return getrlimit(resource, &limit) == 0 ? limit.rlim_cur : 0;
}

static void *make_deep_call(void *argument) {
    DeepCall *call = argument;
    pthread_sigmask(SIG_SETMASK, &call->signal_mask, NULL);
    call->job(call->argument);
    return NULL;
}

// A thread is the portable way to get a stack. The caller only waits, and leaves it the signals.
static bool call_on_thread(size_t size, HostJob *job, void *argument) {
#ifdef M_ARENA_MAX
    mallopt(M_ARENA_MAX, 1); // or glibc reserves another heap for the thread
#endif
    DeepCall call = {.job = job, .argument = argument};
    sigset_t all_signals;
    sigfillset(&all_signals);
    pthread_sigmask(SIG_SETMASK, &all_signals, &call.signal_mask);
    pthread_t thread;
    bool has_started = start_thread(&thread, size, make_deep_call, &call);
    if (has_started)
        pthread_join(thread, NULL);
    pthread_sigmask(SIG_SETMASK, &call.signal_mask, NULL);
    return has_started;
}

// Untouched stack costs no memory, but it does count under `ulimit -v`, so the heap keeps a share.
bool host_call_on_deep_stack(size_t size, HostJob *job, void *argument) {
    rlim_t share = limit_of(RLIMIT_AS) / 5 * 2;
    size = size < share ? size : share;
    if (size > limit_of(RLIMIT_STACK))
        return call_on_thread(size, job, argument);
    job(argument);
    return true;
}

uint32_t host_processor_count(void) {
#ifdef CPU_COUNT
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        return (uint32_t)CPU_COUNT(&allowed);
#endif
    long count = sysconf(_SC_NPROCESSORS_ONLN);
    return count > 0 ? (uint32_t)count : 1;
}

struct HostLock {
    pthread_mutex_t mutex;
};

typedef struct {
    HostWorker *worker;
    void *argument;
    HostLock lock;
} Work;

static void *do_work(void *argument) {
    Work *work = argument;
    work->worker(work->argument, &work->lock);
    return NULL;
}

void host_run_workers(uint32_t count, size_t stack_size, HostWorker *worker, void *argument) {
    Work work = {worker, argument, {PTHREAD_MUTEX_INITIALIZER}};
    pthread_t threads[HOST_WORKER_LIMIT];
    uint32_t started = 0;
    while (started + 1 < count && started + 1 < HOST_WORKER_LIMIT &&
           start_thread(&threads[started], stack_size, do_work, &work))
        started++;
    do_work(&work);
    while (started > 0)
        pthread_join(threads[--started], NULL);
    pthread_mutex_destroy(&work.lock.mutex);
}

void host_lock(HostLock *lock) {
    pthread_mutex_lock(&lock->mutex);
}

void host_unlock(HostLock *lock) {
    pthread_mutex_unlock(&lock->mutex);
}
