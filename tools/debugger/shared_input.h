// Standard input, which the debugger and the program take turns at, and whose waits Ctrl-C can
// stop. Nothing is read past the end of a line, but for the byte that tells a lone CR from CR LF.
#pragma once

#include <stdbool.h>
#include <stdint.h>

// A zeroed one is ready for use.
typedef struct {
    bool has_next;
    uint8_t next;
} SharedInput;

typedef enum { SHARED_END = -1, SHARED_INTERRUPTED = -2, SHARED_NOT_READY = -3 } NoSharedInput;

// Each gives a byte or a NoSharedInput. The first does not wait; the second gives a lone CR as LF.
int shared_input_key(SharedInput *input);
int shared_input_line_byte(SharedInput *input);
