// `.include "FILE"`. Teachers assemble strangers' programs, so it reads only where it is allowed
// to. The file's Source joins the Image, and lives in its arena.
#pragma once

#include "mips-sim/asm/assembler.h"

void include_file(Assembler *assembler);
