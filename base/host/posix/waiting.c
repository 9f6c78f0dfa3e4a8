#include <errno.h>
#include <limits.h>
#include <poll.h>

#include "base/host/host.h"

static int wait_milliseconds(uint32_t milliseconds) {
    return milliseconds < INT_MAX ? (int)milliseconds : INT_MAX;
}

bool host_wait(HostFile file, bool is_write, uint32_t milliseconds) {
    struct pollfd watched = {.fd = file, .events = is_write ? POLLOUT : POLLIN};
    int ready = poll(&watched, 1, wait_milliseconds(milliseconds));
    return ready > 0 || (ready < 0 && errno != EINTR);
}

int64_t host_write_briefly(HostFile file, const void *bytes, size_t size) {
    return host_write(file, bytes, size < PIPE_BUF ? size : PIPE_BUF);
}
