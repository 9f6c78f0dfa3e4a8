// Reads a regular expression by recursive descent. The tree lives in the arena given.
#pragma once

#include "base/diagnostics.h"
#include "workbench/regex/expression.h"

enum { REGEX_NESTING_LIMIT = 1000 };

typedef enum {
    REGEX_SYNTAX_USUAL,
    REGEX_SYNTAX_LEX,      // which lex_pattern.h reads
    REGEX_SYNTAX_TEXTBOOK, // `+` is union, `λ` is the empty word, and blanks count for nothing
    REGEX_SYNTAX_JFLAP,    // `+` is union, and `!` or `λ` is the empty word
    REGEX_SYNTAX_COURSE,   // `0` is the empty language, and blanks count for nothing
} RegexSyntax;

// NULL after reporting an error.
const Regex *regex_parse(Arena *arena, Span text, RegexSyntax syntax, Diagnostics *diagnostics);
// Warns if the character is one that books use for something else, such as `λ`.
void regex_warn_of_book_sign(Span character, Diagnostics *diagnostics);
