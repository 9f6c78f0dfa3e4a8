#include "mips-sim/debug/debugger/interrupt.h"

#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <stdint.h>
#include <unistd.h>

// A signal that comes just before `poll` does not wake it, so it never waits long.
enum { POLL_MILLISECONDS = 200 };

static volatile sig_atomic_t is_pending;

static void on_interrupt(int number) {
    (void)number;
    is_pending = true;
}

void interrupt_catch(bool catches) {
    static struct sigaction before;
    if (catches)
        sigaction(SIGINT, &(struct sigaction){.sa_handler = on_interrupt}, &before);
    else
        sigaction(SIGINT, &before, NULL);
}

bool interrupt_is_pending(void) {
    return is_pending;
}

void interrupt_clear(void) {
    is_pending = false;
}

int interruptible_read(bool may_wait) {
    while (!may_wait || !is_pending) {
        int ready =
            poll(&(struct pollfd){STDIN_FILENO, POLLIN, 0}, 1, may_wait ? POLL_MILLISECONDS : 0);
        uint8_t byte;
        ssize_t count = ready > 0 ? read(STDIN_FILENO, &byte, 1) : -1;
        if (count > 0)
            return byte;
        if (count == 0 || (ready != 0 && errno != EINTR && errno != EAGAIN))
            return INPUT_END;
        if (!may_wait)
            return INPUT_NOT_READY;
    }
    return INPUT_INTERRUPTED;
}
