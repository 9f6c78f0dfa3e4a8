#include "tools/debugger/interrupt.h"

#include <errno.h>

#include "base/host/host.h"

// A signal that comes just before the wait does not end it, so it is never long.
enum { WAIT_MILLISECONDS = 200 };

int interruptible_read(bool may_wait) {
    while (!may_wait || !host_is_interrupted()) {
        if (host_wait(HOST_INPUT, false, may_wait ? WAIT_MILLISECONDS : 0)) {
            uint8_t byte;
            int64_t count = host_read(HOST_INPUT, &byte, 1);
            if (count >= 0 || errno != EAGAIN)
                return count > 0 ? byte : INPUT_END;
        }
        if (!may_wait)
            return INPUT_NOT_READY;
    }
    return INPUT_INTERRUPTED;
}
