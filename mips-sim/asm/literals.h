// The values of numbers, characters and strings. What is malformed is reported, and gives false.
#pragma once

#include "mips-sim/asm/assembler.h"

// `1.5`, `.5` or `1e3`.
bool literal_is_real(const AsmToken *token);
// `1f` or `1b`: the next or the last definition of the label `1`.
bool literal_is_label_reference(const AsmToken *token);

bool literal_integer(Assembler *assembler, const AsmToken *token, int64_t *value);
bool literal_real(Assembler *assembler, const AsmToken *token, double *value);
bool literal_character(Assembler *assembler, const AsmToken *token, int64_t *value);
// Appends the string's bytes to the caller's Text.
void literal_string(Assembler *assembler, const AsmToken *token, Text *bytes);

// As IEEE 754 encodes it, in 32 or 64 bits.
uint64_t literal_real_bits(double real, bool is_single);
