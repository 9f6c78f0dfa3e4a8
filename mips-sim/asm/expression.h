// Reads expressions at the assembler's next token. What is wrong is reported, and gives false.
#pragma once

#include "mips-sim/asm/assembler.h"

bool expression_starts_at(const AsmToken *token);

bool expression_read(Assembler *assembler, AsmValue *value);
// One of a list whose commas may be missing: `1 -2` is two values there, and `1 - 2` or `1-2` one.
bool expression_read_item(Assembler *assembler, AsmValue *value);
// One that must be known by now, and lie from `least` to `most`.
bool expression_read_constant(Assembler *assembler, int64_t least, int64_t most, int64_t *number);
// A number with a fraction or an exponent, or any constant, converted.
bool expression_read_real(Assembler *assembler, double *real);
bool expression_is_real(const AsmToken *token);

// Whether a sign starts a new item of such a list.
bool expression_sign_starts_item(const AsmToken *sign);

// From `first` to the last token that was read.
static inline Span expression_span(const Assembler *assembler, const AsmToken *first) {
    const AsmToken *last = assembler->token > first ? assembler->token - 1 : first;
    return (Span){assembler->source, first->start, last->end};
}
