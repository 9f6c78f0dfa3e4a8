// A WebAssembly program is one thread.
#include <stdlib.h>
#include <unistd.h>

#include "base/host/host.h"

// WASI has no current folder, so the C library keeps one.
void host_start_program(int *count, char ***arguments) {
    (void)count, (void)arguments;
    const char *folder = getenv("PWD");
    if (folder)
        chdir(folder);
}

const char *host_user_language(void) {
    return NULL;
}

uint32_t host_processor_count(void) {
    return 1;
}

void host_run_workers(uint32_t count, size_t stack_size, HostWorker *worker, void *argument) {
    (void)count, (void)stack_size;
    worker(argument, NULL);
}

void host_lock(HostLock *lock) {
    (void)lock;
}

void host_unlock(HostLock *lock) {
    (void)lock;
}

// It serves to tell runs apart, and a random number does that too.
uint32_t host_process_number(void) {
    uint32_t number = 0;
    getentropy(&number, sizeof number);
    return number;
}
