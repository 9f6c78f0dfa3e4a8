// WebAssembly uses this file too.
#include <time.h>

#include "base/host/host.h"

static int64_t nanoseconds(clockid_t clock) {
    struct timespec time;
    clock_gettime(clock, &time);
    return (int64_t)time.tv_sec * 1000000000 + time.tv_nsec;
}

uint64_t host_milliseconds(void) {
    return (uint64_t)nanoseconds(CLOCK_MONOTONIC) / 1000000;
}

int64_t host_nanoseconds_since_1970(void) {
    return nanoseconds(CLOCK_REALTIME);
}

void host_sleep(uint32_t milliseconds) {
    nanosleep(&(struct timespec){milliseconds / 1000, milliseconds % 1000 * 1000000L}, NULL);
}
