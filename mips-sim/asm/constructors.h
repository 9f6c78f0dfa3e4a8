// The functions that a C program runs before and after `main`. A compiler lists their addresses in
// sections of their own: `.init_array` and `.fini_array`, or the older `.ctors` and `.dtors`.
#pragma once

#include "mips-sim/asm/assembler.h"

// A `.section` of that name has just been entered.
void constructors_enter_section(Assembler *assembler, const AsmToken *name);
// A word is about to be laid down at the current address.
void constructors_note_word(Assembler *assembler);
// A file whose `__start` calls them around `main`, in the output arena. NULL if none is needed.
const Source *constructors_source(Assembler *assembler);
