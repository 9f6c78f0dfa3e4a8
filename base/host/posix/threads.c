#include <pthread.h>
#include <sched.h>
#include <unistd.h>

#include "base/host/host.h"

enum { STACK_ALIGNMENT = 64 << 10 }; // macOS wants whole pages

static bool start_thread(pthread_t *thread, size_t stack_size, void *(*function)(void *),
                         void *argument) {
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, stack_size + -stack_size % STACK_ALIGNMENT);
    int error = pthread_create(thread, &attributes, function, argument);
    pthread_attr_destroy(&attributes);
    return error == 0;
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
