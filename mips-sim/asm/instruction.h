// Finds the form that an instruction's operands fit, and has it emitted.
#pragma once

#include "mips-sim/asm/forms.h"

// The assembler's next token is the opcode.
void instruction_assemble(Assembler *assembler, const Mnemonic *mnemonic);

// Puts an operand in each place of the form, repeating the first or adding zeros for those that
// were left out. False if the form does not take so many or so few.
bool instruction_arrange(const Form *form, const Operands *written, Operand *arranged);
// NULL if they fit none. `arranged` is then of no use.
const Form *instruction_match(const Mnemonic *mnemonic, const Operands *written, Operand *arranged);
