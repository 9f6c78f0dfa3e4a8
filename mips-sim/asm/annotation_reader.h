// Turns the `#@` comments that were met into the Image's Annotations, in the Image's arena.
#pragma once

#include "mips-sim/asm/assembler.h"

// Reads those of the first file that has a `#@ source` line. Its labels must be placed.
void annotations_read(Assembler *assembler);
