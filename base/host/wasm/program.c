// A WebAssembly program is one thread, and starts no process.
#include <errno.h>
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

HostProcessResult host_process_run(const HostProcessRequest *request) {
    (void)request;
    return (HostProcessResult){.ending = HOST_PROCESS_NOT_STARTED, .code = ENOSYS};
}

const char *host_shell_parameter(uint32_t number) {
    (void)number;
    return "";
}

bool host_own_program(char path[HOST_PATH_SIZE]) {
    *path = '\0';
    errno = ENOSYS;
    return false;
}

// It serves to tell runs apart, which chance does as well.
uint32_t host_process_number(void) {
    uint32_t number = 0;
    getentropy(&number, sizeof number);
    return number;
}
