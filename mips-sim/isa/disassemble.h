// Turns a word back into an instruction, at the end of the caller's Text.
#pragma once

#include "base/text.h"

// `address` is where the word stands, which a branch needs to name its target. The result assembles
// to the same word: `addiu $sp, $sp, -8`, `beq $t0, $zero, 0x00400040`, or `.word 0x…` for a word
// that is no instruction.
void isa_disassemble(uint32_t word, uint32_t address, Text *output);
