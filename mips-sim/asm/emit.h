// Encodes real instructions, and has the steps that many expansions share.
//
// The operands of the `emit_` functions stand in the order in which the instruction is written.
#pragma once

#include "mips-sim/asm/operands.h"

// The operands fit the instruction's real form.
void emit_real(Assembler *assembler, IsaOpcode opcode, const Operand *operands);

// For an instruction whose operands are all registers or small numbers. Unused ones are 0.
void emit_fields(Assembler *assembler, IsaOpcode opcode, uint32_t first, uint32_t second,
                 uint32_t third);
// `addi target, source, value`, or `lw target, value(source)`: the operand's value has 16 bits.
void emit_immediate(Assembler *assembler, IsaOpcode opcode, uint32_t target, uint32_t source,
                    const Operand *operand);
// `right` is ignored by a branch that tests one register.
void emit_branch(Assembler *assembler, IsaOpcode opcode, uint32_t left, uint32_t right,
                 const Operand *target);
// A `break` that the branch jumps over.
void emit_break_unless(Assembler *assembler, IsaOpcode branch, uint32_t left, uint32_t right,
                       uint32_t code);

// Whether expansions are MARS's own. Otherwise they are the shortest.
bool emit_follows_mars(const Assembler *assembler);

// As `li` or `la` does.
void emit_load_value(Assembler *assembler, uint32_t target, const Operand *operand);
// Always `lui` and `ori`.
void emit_load_halves(Assembler *assembler, uint32_t target, const Operand *operand);
// The register that holds a source operand: its own, `$zero`, or `$at` once it is loaded.
// `other` is the instruction's other source, which loading must not destroy.
uint32_t emit_source(Assembler *assembler, const Operand *source, const Operand *other);
// Warns if the operand is `$at`, which the expansion is about to overwrite.
void emit_claim_at(Assembler *assembler, const Operand *operand);
