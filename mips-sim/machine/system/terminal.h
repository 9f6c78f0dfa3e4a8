// Puts a terminal in the mode where each key comes at once and is not echoed, and puts it back
// however the process ends. Signals belong to the whole process, and so does this module's state.
#pragma once

#include <stdbool.h>

// False if the descriptor is not a terminal, or if one is raw already.
bool terminal_make_raw(int descriptor);
void terminal_restore(void);
