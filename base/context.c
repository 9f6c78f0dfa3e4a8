#include "base/context.h"

#include <stdlib.h>

#include "base/host/host.h"
#include "base/memory.h"

struct Cleanup {
    Cleanup *next, **link; // `link` is the pointer to this one
    void (*function)(void *);
    void *argument;
};

bool context_protect(Context *context, void (*job)(void *), void *argument) {
    bool kept_english = context->keeps_english;
    bool has_finished = host_protect(&context->protection, job, argument);
    if (!has_finished)
        context->keeps_english = kept_english;
    return has_finished;
}

void context_out_of_memory(Context *context) {
    if (!context->protection)
        abort();
    host_escape(context->protection);
}

void context_release(Context *context) {
    while (context->cleanups)
        cleanup_run(context->cleanups);
    memory_release_all(context);
}

Cleanup *context_defer(Context *context, void (*function)(void *), void *argument) {
    Cleanup *cleanup = memory_try_allocate(context, sizeof *cleanup);
    if (!cleanup) {
        function(argument);
        context_out_of_memory(context);
    }
    *cleanup = (Cleanup){context->cleanups, &context->cleanups, function, argument};
    if (cleanup->next)
        cleanup->next->link = &cleanup->next;
    return context->cleanups = cleanup;
}

void cleanup_cancel(Cleanup *cleanup) {
    if (!cleanup)
        return;
    *cleanup->link = cleanup->next;
    if (cleanup->next)
        cleanup->next->link = cleanup->link;
    memory_release(cleanup);
}

void cleanup_run(Cleanup *cleanup) {
    if (!cleanup)
        return;
    Cleanup due = *cleanup;
    cleanup_cancel(cleanup);
    due.function(due.argument);
}
