// Keeps the names of `.eqv` and of `N = 5` in the Image, for the debugger.
#pragma once

#include "mips-sim/asm/assembler.h"

// The last step, once the program is linked without an error: nothing is reported after it.
void constants_list(Assembler *assembler);
