// The routines of support_routines.s, which compilers call without being asked to.
#pragma once

#include "mips-sim/asm/assembler.h"

// A file with those that the compiled files need and that no file defines, in the output arena.
// NULL if there are none.
const Source *support_routines_source(Assembler *assembler);
