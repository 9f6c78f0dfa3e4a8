// What the actions of a flex scanner call: making tokens, and the errors common to all languages.
//
// A scanner keeps a Scanner as its `yyextra`, and calls `scanner_advance` in YY_USER_ACTION. The
// other functions then work on the text that was just matched.
#pragma once

#include "compiler/front/unit.h"

enum { NO_OFFSET = UINT32_MAX };

typedef enum {
    ESCAPES_OF_LETTERS,   // `\n`, `\t`, `\r`, and a backslash or a quote
    ESCAPES_WITH_DECIMAL, // those, and `\ddd`: a byte in decimal
    ESCAPES_OF_TIGER,     // no `\r` or `\'`, but `\^c`, and blanks between two backslashes
} EscapeSet;

typedef struct {
    Unit *unit;
    Arena *token_arena;
    Tokens tokens;
    uint32_t start, end;     // of the match
    uint32_t unclosed_quote; // the string that starts here is cut at the end of its line
    uint32_t error_count, silent_error_count;
    bool is_next_suspect;
    bool is_abandoned; // the tokens do not cover the source, and are not worth parsing
    EscapeSet escapes;
} Scanner;

// False when the scanner must stop: there are too many tokens, or too many errors.
bool scanner_advance(Scanner *scanner, size_t length);

static inline Span scanner_span(const Scanner *scanner) {
    return (Span){scanner->unit->source, scanner->start, scanner->end};
}

// The kind of the last token, or TOKEN_END before the first.
static inline int scanner_last_kind(const Scanner *scanner) {
    return scanner->tokens.count ? vector_last(&scanner->tokens).kind : TOKEN_END;
}

// The token holds until the next one is added.
Token *scanner_add(Scanner *scanner, int kind);
Token *scanner_add_name(Scanner *scanner, int kind);
Token *scanner_add_number(Scanner *scanner, int kind);
// The match is an opening quote, straight or curly, and all up to the closing one or the end of
// the source. Gives the length that was used, for `yyless`.
int scanner_add_string(Scanner *scanner, int kind);
// The match stands between apostrophes. A longer text is reported, and becomes a string.
void scanner_add_character(Scanner *scanner, int kind, int string_kind);

// Reports an error at the match. A syntax error right after it is taken for its consequence.
void scanner_error(Scanner *scanner, const char *code, const char *format, ...) TRANSLATES(3);
// Offers a fix for that error: another text in place of the match.
void scanner_offer(Scanner *scanner, const char *replacement);
// Or other delimiters in place of its first `head` and last `tail` bytes, unless it holds those.
void scanner_offer_between(Scanner *scanner, size_t head, size_t tail, const char *opening,
                           const char *closing);
// The match is another language's sign, and is read as `kind`, which is written `spelling`.
void scanner_add_foreign(Scanner *scanner, int kind, const char *spelling);
// The match is `+=` or another compound assignment, read as `:=`; or `++`, read as `:=` and a
// number.
void scanner_add_update(Scanner *scanner, int assign_kind, int number_kind);
// The match is a number with a fraction, or in hexadecimal.
void scanner_add_decimal(Scanner *scanner, int kind);
void scanner_add_hexadecimal(Scanner *scanner, int kind);
// The match is a character that starts no token.
void scanner_stray(Scanner *scanner);
// The comment that opens at this offset reaches the end of the source.
void scanner_unclosed_comment(Scanner *scanner, uint32_t opening);
