// Reads standard input in a way that Ctrl-C can stop.
#pragma once

#include <stdbool.h>

typedef enum { INPUT_END = -1, INPUT_INTERRUPTED = -2, INPUT_NOT_READY = -3 } NoInput;

// A byte of standard input, or a NoInput. Nothing is read ahead, since the debugger and the program
// take turns at it.
int interruptible_read(bool may_wait);
