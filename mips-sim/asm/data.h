// The directives that lay down data. Each reads the rest of the statement.
#pragma once

#include "mips-sim/asm/assembler.h"

// Values or strings for the last directive that took some, or else for `.word`; and which it takes.
void data_continue(Assembler *assembler);
bool data_takes_strings(const Assembler *assembler);
void data_reserve(Assembler *assembler);

// `.align n` and `.p2align n` go to a multiple of 2 to the n, and `.balign n` to a multiple of n.
void data_align(Assembler *assembler);
void data_align_as_gnu(Assembler *assembler);
void data_align_in_bytes(Assembler *assembler);
