// Ctrl-C. Signals belong to the whole process, and so does this module's one flag.
#pragma once

#include <stdbool.h>

// From now on Ctrl-C only raises the flag; or it does again what it did before.
void interrupt_catch(bool catches);
bool interrupt_is_pending(void);
void interrupt_clear(void);

typedef enum { INPUT_END = -1, INPUT_INTERRUPTED = -2, INPUT_NOT_READY = -3 } NoInput;

// A byte of standard input, or a NoInput. Nothing is read ahead, since the debugger and the program
// take turns at it.
int interruptible_read(bool may_wait);
