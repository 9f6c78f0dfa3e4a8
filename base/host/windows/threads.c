#include "base/host/windows/wide.h"

// The stack is only reserved, and committed as it is used.
static HANDLE start_thread(size_t stack_size, LPTHREAD_START_ROUTINE function, void *argument) {
    return CreateThread(NULL, stack_size, function, argument, STACK_SIZE_PARAM_IS_A_RESERVATION,
                        NULL);
}

static void join(HANDLE thread) {
    WaitForSingleObject(thread, INFINITE);
    CloseHandle(thread);
}

uint32_t host_processor_count(void) {
    SYSTEM_INFO system;
    GetSystemInfo(&system);
    return system.dwNumberOfProcessors;
}

struct HostLock {
    SRWLOCK lock;
};

typedef struct {
    HostWorker *worker;
    void *argument;
    HostLock lock;
} Work;

static DWORD WINAPI do_work(void *argument) {
    Work *work = argument;
    work->worker(work->argument, &work->lock);
    return 0;
}

void host_run_workers(uint32_t count, size_t stack_size, HostWorker *worker, void *argument) {
    Work work = {worker, argument, {SRWLOCK_INIT}};
    HANDLE threads[HOST_WORKER_LIMIT];
    uint32_t started = 0;
    while (started + 1 < count && started + 1 < HOST_WORKER_LIMIT &&
           (threads[started] = start_thread(stack_size, do_work, &work)))
        started++;
    do_work(&work);
    while (started > 0)
        join(threads[--started]);
}

void host_lock(HostLock *lock) {
    AcquireSRWLockExclusive(&lock->lock);
}

void host_unlock(HostLock *lock) {
    ReleaseSRWLockExclusive(&lock->lock);
}
