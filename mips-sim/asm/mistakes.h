// Detailed errors: what is wrong with a statement, how it can be written, what was likely meant.
// Where the meaning is plain the assembler goes on with it, so that one mistake gives one error.
#pragma once

#include "mips-sim/asm/forms.h"

// mistakes_in_heads.c

// The statement at the next token starts with no opcode, directive or macro.
void mistake_in_head(Assembler *assembler);
// What we call another assembler's opcode or directive, or NULL.
const char *mistake_find_equivalent(const char *word);

// mistakes_in_operands.c

// The operands fit none of the opcode's forms.
void mistake_in_operands(Assembler *assembler, const Mnemonic *mnemonic,
                         const WrittenOperands *written);
// An operand could not be read at the next token, and that was reported. Adds advice.
void mistake_between_operands(Assembler *assembler, const Mnemonic *mnemonic);

// mistakes_in_names.c

// If the name looks like a register gone wrong (`t0`, `$T0`, `$t10`): says so, and gives true.
bool mistake_in_register(Assembler *assembler, const char *name, Span span);
// A compiler reaches a thread-local variable there. Says that it cannot be, halts, and gives false.
bool mistake_thread_local(Assembler *assembler, Span span);
// The symbol is used there, and no file gives it one definition.
void mistake_in_symbol(Assembler *assembler, AsmSymbol *symbol, Span span);

// mistakes_in_comments.c

// Whether the statement that starts with this token comes after a `;`, and reads like a comment.
bool mistake_is_comment(const Assembler *assembler, const AsmToken *head);
// If the statement ends in a comma and a constant written as on ARM, `#4`, which is a comment here:
// says so, and gives true. It is a warning where `add $t0, $t1, #4` passes for a short form.
bool mistake_in_hash(Assembler *assembler, Severity severity);
// The statement that the lexer has just read had an error. If it is a comment or a string gone
// wrong, says how those are written, and moves the lexer past the rest of it.
void mistake_recover(Assembler *assembler, Lexer *lexer, const AsmTokens *statement);
