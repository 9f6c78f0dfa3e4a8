#include "tools/grader/pool.h"

#include "base/memory.h"

// As much as the main thread has, since a task may run the compiler.
enum { WORKER_STACK_SIZE = 8 << 20 };

// The workers' lock guards all but `pool`.
typedef struct {
    const Pool *pool;
    bool *is_done;
    uint32_t started, reported;
} Progress;

static void wait_a_moment(HostLock *lock) {
    host_unlock(lock);
    host_sleep(1);
    host_lock(lock);
}

static void perform_next(Progress *progress, HostLock *lock) {
    const Pool *pool = progress->pool;
    uint32_t task = progress->started++;
    host_unlock(lock);
    pool->perform(pool->user, task, lock);
    host_lock(lock);
    progress->is_done[task] = !host_is_interrupted();
    while (progress->reported < pool->task_count && progress->is_done[progress->reported])
        pool->report(pool->user, progress->reported++);
}

static void work(void *argument, HostLock *lock) {
    Progress *progress = argument;
    host_lock(lock);
    while (progress->started < progress->pool->task_count && !host_is_interrupted())
        if (progress->started - progress->reported < POOL_WINDOW)
            perform_next(progress, lock);
        else
            wait_a_moment(lock);
    host_unlock(lock);
}

void pool_run(Context *context, const Pool *pool) {
    Progress progress = {pool, .is_done = memory_allocate(context, pool->task_count + 1)};
    uint32_t jobs = pool->jobs ? pool->jobs : host_processor_count();
    jobs = MINIMUM(MINIMUM(jobs, HOST_WORKER_LIMIT), pool->task_count);
    host_run_workers(jobs, WORKER_STACK_SIZE, work, &progress);
    for (uint32_t task = progress.reported; task < progress.started; task++)
        if (pool->reports_past_gaps && progress.is_done[task])
            pool->report(pool->user, task);
    memory_release(progress.is_done);
}
