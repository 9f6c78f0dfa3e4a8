#include "tools/debugger/shared_input.h"

#include <errno.h>

#include "base/host/host.h"

// A signal that comes just before the wait does not end it, so it is never long.
enum { WAIT_MILLISECONDS = 200 };

static int read_byte(SharedInput *input, bool may_wait) {
    if (input->has_next) {
        input->has_next = false;
        return input->next;
    }
    while (!may_wait || !host_is_interrupted()) {
        if (host_wait(HOST_INPUT, false, may_wait ? WAIT_MILLISECONDS : 0)) {
            uint8_t byte;
            int64_t count = host_read(HOST_INPUT, &byte, 1);
            if (count >= 0 || errno != EAGAIN)
                return count > 0 ? byte : SHARED_END;
        }
        if (!may_wait)
            return SHARED_NOT_READY;
    }
    return SHARED_INTERRUPTED;
}

int shared_input_key(SharedInput *input) {
    return read_byte(input, false);
}

int shared_input_line_byte(SharedInput *input) {
    int byte = read_byte(input, true);
    if (byte != '\r')
        return byte;
    int next = read_byte(input, true);
    *input = (SharedInput){next >= 0, (uint8_t)next};
    return next == '\n' ? '\r' : '\n';
}
