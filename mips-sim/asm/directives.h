// The table of directives, and those of them that are not about data or macros.
#pragma once

#include "mips-sim/asm/assembler.h"

struct Directive {
    const char *name;
    // Called with the assembler's next token after the name. NULL if the directive is ignored.
    void (*assemble)(Assembler *assembler);
    // For the directives that lay down values:
    Content content;
    uint8_t cell_size;
    bool is_unaligned;
    bool may_stand_alone; // alone on its line, `.name:` is the directive and not a label
};

void directives_index(Arena *arena, Map *directives);
// NULL if the token is none.
const Directive *directive_find(const Assembler *assembler, const AsmToken *token);
// A colon follows the token. `.data:` and `.word: 5` are directives; `.end:` and `.zero: nop` are
// labels.
bool directive_is_spelt_with_colon(const Assembler *assembler, const AsmToken *token);
// The directive that the word would be with a dot before it, or NULL.
const Directive *directive_without_dot(const Assembler *assembler, const AsmToken *token);
// NULL if none is near.
const Directive *directive_nearest(const Assembler *assembler, const char *word);

// The assembler's next token is the directive's name.
void directive_assemble(Assembler *assembler, const Directive *directive);
