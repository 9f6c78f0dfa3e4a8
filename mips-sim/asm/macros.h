// MARS's two ways of replacing text: `.macro` for statements, and `.eqv` for a name.
// Both work on tokens, which are kept in the scratch arena.
#pragma once

#include "mips-sim/asm/assembler.h"

// The directives. The assembler's next token is the one after theirs.
void macro_open(Assembler *assembler);
void macro_close_stray(Assembler *assembler);
void macro_define_equivalence(Assembler *assembler);

// Adds a statement to the open macro, or closes it.
void macro_record(Assembler *assembler, const AsmToken *tokens);
// At the end of a file.
void macro_check_closed(Assembler *assembler);

// If the statement at the next token is the use of a macro: assembles its body, and gives true.
bool macro_try_use(Assembler *assembler);

// The statement with each name of an `.eqv` replaced. If that takes a copy, it is in `arena`.
const AsmToken *macro_apply_equivalences(Assembler *assembler, Arena *arena,
                                         const AsmToken *tokens);
