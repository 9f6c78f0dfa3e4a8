// Reads statements: their labels, then what they are, which another module handles.
#pragma once

#include "mips-sim/asm/assembler.h"

void statements_read(Assembler *assembler, const Source *source);
// The tokens end with a TOKEN_END, and come from the assembler's current source.
void statement_assemble(Assembler *assembler, const AsmToken *tokens);
// The same, once the names of `.eqv` are replaced.
void statement_assemble_as_it_is(Assembler *assembler, const AsmToken *tokens);

// The first token after a statement's labels.
const AsmToken *statement_skip_labels(const Assembler *assembler, const AsmToken *tokens);
// Whether one stands from this token to the end of its statement.
bool statement_has_register(const AsmToken *token);
// Finds an opcode or a directive, in any letter case, in a map whose keys are in lower case.
const void *statement_find_keyword(const Map *keywords, const AsmToken *token);
