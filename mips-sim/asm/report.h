// The assembler's errors and warnings, which also say in which use of a macro they arose.
// The functions for errors give false, so that a parser can return what they give.
#pragma once

#include "mips-sim/asm/assembler.h"

bool asm_error(Assembler *assembler, Span span, const char *code, const char *format, ...)
    TRANSLATES(4);
void asm_warning(Assembler *assembler, Span span, const char *code, const char *format, ...)
    TRANSLATES(4);
// Adds to the last of them. With an empty span it is plain advice.
void asm_note(Assembler *assembler, Span span, const char *format, ...) TRANSLATES(3);
// An error after which nothing more is read.
bool asm_fatal(Assembler *assembler, Span span, const char *code, const char *format, ...)
    TRANSLATES(4);

// Offers to fix the last of them by rewriting the span.
void asm_offer(Assembler *assembler, Span span, const char *replacement);
// "Did you mean", with that offer, if `name` is not NULL.
void asm_suggest(Assembler *assembler, Span span, const char *name);
// The next token is not what the grammar wants. `expected` is a whole translated sentence.
bool asm_unexpected(Assembler *assembler, const char *expected);
// Reports whatever is left of the statement.
bool asm_expect_end(Assembler *assembler);

// Looking for the nearest name takes time, which is lost on an error that will not be shown.
static inline bool asm_wants_advice(const Assembler *assembler) {
    return !assembler->is_last_report_dropped && assembler->error_count <= 2 * DIAGNOSTICS_LIMIT;
}

static inline bool asm_halt(Assembler *assembler) {
    assembler->is_halted = true;
    return false;
}
