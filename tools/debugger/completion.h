// What Tab may add to a line: commands, routines, labels, variables, registers and fields.
// The answer lives in the session's scratch arena.
#pragma once

#include "tools/debugger/session.h"

typedef struct {
    CommandWords choices; // in order
    const char *addition; // as much as they all agree on; it may be empty
} Completion;

// For a line whose cursor stands after `length` bytes.
Completion completion_find(Session *session, const char *line, size_t length);
