// Joins the files' symbols, fills in the references to them, and completes the Image.
#pragma once

#include "mips-sim/asm/assembler.h"

void asm_link(Assembler *assembler);
