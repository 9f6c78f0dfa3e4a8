// Errors that teach: what is wrong with a statement, how it can be written, what was likely meant.
#pragma once

#include "mips-sim/asm/forms.h"

// The statement at the next token starts with no opcode, directive or macro.
void mistake_in_head(Assembler *assembler);
// The operands fit none of the opcode's forms.
void mistake_in_operands(Assembler *assembler, const Mnemonic *mnemonic, const Operands *written);
