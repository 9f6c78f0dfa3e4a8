// Notes, as the assembler reads, what only SPIM, only MARS or only a compiler would have written.
// The notes go to `Image.evidence`, and dialect.h weighs them.
#pragma once

#include "mips-sim/asm/forms.h"

// The labels go from `labels` up to `head`, which may be the end of the statement.
void clues_note_statement(Assembler *assembler, const AsmToken *labels, const AsmToken *head);
// `operands` fit the form. In a short form, fewer were written.
void clues_note_instruction(Assembler *assembler, const AsmForm *form,
                            const WrittenOperands *operands, uint32_t written_count);
