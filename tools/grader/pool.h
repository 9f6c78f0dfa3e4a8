// Shares numbered tasks out among threads, for `mlc test` and `mlc grade`. Results are reported in
// the tasks' order, each as soon as all before it are known, so that a report does not depend on
// which thread was faster.
#pragma once

#include "base/context.h"
#include "base/host/host.h"

// No task starts this far ahead of the first that is unfinished, which bounds the waiting results.
enum { POOL_WINDOW = 1024 };

typedef struct {
    uint32_t task_count;
    uint32_t jobs; // 0: one for each processor
    void *user;
    // On any thread. It may take the lock, for what it shares with other tasks.
    void (*perform)(void *user, uint32_t task, HostLock *lock);
    // Under the lock, for each task that was finished before any interrupt.
    void (*report)(void *user, uint32_t task);
    bool reports_past_gaps; // after an interrupt, also those that follow an unfinished one
} Pool;

// The caller catches interrupts. After one, no task starts, and this returns when all have ended.
void pool_run(Context *context, const Pool *pool);
