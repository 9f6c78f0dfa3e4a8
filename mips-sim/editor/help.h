// What to tell of an instruction, a directive, a register, a system call or a program's own name.
// The strings are static or live in the arena, and the sentences are translated.
#pragma once

#include "mips-sim/asm/forms.h"
#include "mips-sim/editor/words.h"

typedef struct {
    const char *name;      // NULL if there is no such thing
    const char *signature; // code, a line for each form. May be NULL
    const char *text;      // may be NULL
} Help;

Help help_on_instruction(Arena *arena, const Mnemonic *mnemonic);
Help help_on_directive(Arena *arena, const char *name);
Help help_on_register(Arena *arena, IsaRegisterName name);
Help help_on_system_call(Arena *arena, uint32_t number);
// With the comments above it or beside it. `image` may be NULL.
Help help_on_definition(Arena *arena, const AsmDefinition *definition, const Image *image);

void help_add(Arena *arena, Help *help, const char *sentence);
// If the statement is a pseudo-instruction, adds the instructions that it has become.
void help_add_expansion(Arena *arena, Help *help, const Image *image, const IndexedWord *opcode);
