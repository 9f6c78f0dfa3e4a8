// The ways in which each opcode may be written. A real instruction's form comes from the
// instruction table, and the others from the table of pseudo-instructions in forms.c.
// Mnemonics live in the arena given to `mnemonics_index`.
#pragma once

#include "mips-sim/asm/operands.h"

typedef struct AsmForm AsmForm;

// Emits the words of an instruction whose operands fit its form.
typedef void Expander(Assembler *assembler, const AsmForm *form, const Operand *operands);

struct AsmForm {
    const char *name;
    Expander *expand;
    IsaOpcode opcode; // the real instruction that the expansion is built around
    OperandRule rules[ISA_OPERAND_LIMIT + 1];
    uint8_t variant;     // for the expander
    uint8_t optional;    // a bit for each operand that may be left out, and is then 0
    bool is_real;        // allowed where pseudo-instructions are not
    bool is_rare;        // accepted, but not shown to someone who is learning
    bool has_short_form; // `op rd, x` stands for `op rd, rd, x`
};

enum { FORM_LIMIT = 4 };

// The forms are tried in order, the real one first.
typedef struct {
    const char *name;
    const AsmForm *forms[FORM_LIMIT + 1]; // ends with NULL
} Mnemonic;

void mnemonics_index(Arena *arena, Map *mnemonics);
// NULL if the token is none.
const Mnemonic *mnemonic_find(const Assembler *assembler, const AsmToken *token);

// Like `syscall`, it needs no operand.
bool mnemonic_may_stand_alone(const Mnemonic *mnemonic);

uint32_t form_operand_count(const AsmForm *form);

// Appends the usual ways to write it, each between two `quote`s: "lw $t0, 8($sp)", "lw $t0, label".
void mnemonic_write_examples(const Mnemonic *mnemonic, const char *quote, const char *separator,
                             Text *list);
