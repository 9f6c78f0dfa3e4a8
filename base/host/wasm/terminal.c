// WASI can tell a terminal from a file, and no more: it has no raw mode and no signal.
#include <stdlib.h>
#include <unistd.h>

#include "base/host/host.h"

// WASI's way to wait makes the file non-blocking under Node, for the shell too. So every file
// passes for ready, and it is the read or the write that waits.
bool host_wait(HostFile file, bool is_write, uint32_t milliseconds) {
    (void)file, (void)is_write, (void)milliseconds;
    return true;
}

int64_t host_write_briefly(HostFile file, const void *bytes, size_t size) {
    return host_write(file, bytes, size);
}

bool host_is_terminal(HostFile file) {
    return isatty(file);
}

bool host_terminal_size(HostFile file, uint32_t *columns, uint32_t *rows) {
    (void)file, (void)columns, (void)rows;
    return false;
}

void host_terminal_write(HostFile file, const char *bytes, size_t size) {
    host_write_all(file, bytes, size);
}

bool host_terminal_make_raw(HostFile file) {
    (void)file;
    return false;
}

void host_terminal_restore(void) {
}

void host_catch_interrupts(HostInterrupts caught) {
    (void)caught;
}

bool host_is_interrupted(void) {
    return false;
}

void host_clear_interrupt(void) {
}

void host_die_of_interrupt(void) {
    abort();
}
