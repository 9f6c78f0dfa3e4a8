// Finds the form that an instruction's operands fit, and has it emitted.
#pragma once

#include "mips-sim/asm/forms.h"

// The assembler's next token is the opcode.
void instruction_assemble(Assembler *assembler, const Mnemonic *mnemonic);

// Puts an operand in each place of the form, repeating the first or adding zeros for those that
// were left out. False if the form does not take so many or so few.
bool instruction_arrange(const AsmForm *form, const WrittenOperands *written, Operand *arranged);
// The first form that the operands fit, for which they are then arranged. NULL if there is none.
const AsmForm *instruction_match(const Mnemonic *mnemonic, WrittenOperands *operands);

// Once all files are read: says which instructions stand among the data.
void instruction_report_strays(Assembler *assembler);
