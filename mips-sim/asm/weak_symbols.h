// `.weak` names. Such a definition gives way to a `.globl` one, or to an earlier weak one. Such a
// name that no file defines stands for 0.
#pragma once

#include "mips-sim/asm/assembler.h"

// Once all files are read. Afterwards the linker sees only ordinary symbols.
void weak_symbols_resolve(Assembler *assembler);
