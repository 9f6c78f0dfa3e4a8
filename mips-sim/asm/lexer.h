// Cuts assembly text into statements, and those into tokens.
//
// It is written by hand, not with flex: a word's meaning depends on its place (`add$t0` is two
// tokens, `a$b` one), and it must keep up with sources of millions of lines. It reports nothing,
// since directives that are ignored may hold anything. Tokens point into the Source.
#pragma once

#include "base/source.h"
#include "mips-sim/isa/registers.h"

// A punctuation mark is its own kind: ',' or '('.
typedef enum {
    TOKEN_END = 0, // of the statement
    TOKEN_NAME = 128,
    TOKEN_REGISTER,
    TOKEN_NUMBER, // whatever starts with a digit: `12`, `1.5e3`, `1f`, `12abc`
    TOKEN_STRING,
    TOKEN_CHARACTER,
    TOKEN_PARAMETER, // `%name`
    TOKEN_SHIFT_LEFT,
    TOKEN_SHIFT_RIGHT,
    TOKEN_UNCLOSED, // a string or a character without its closing quote
    TOKEN_STRAY,
} AsmTokenKind;

typedef struct {
    const char *text; // of a string or a character: what is between the quotes
    uint32_t length;
    uint32_t start, end; // in the source; for a token that replaces another, that one's place
    uint32_t scope;      // for a macro's own label, the number of the macro's use; otherwise 0
    uint8_t kind;        // an AsmTokenKind, or a mark
    uint8_t bank;        // of a register: an IsaBank
    uint8_t number;      // of a register
    bool follows_blank;
} AsmToken;

typedef VECTOR(AsmToken) AsmTokens;

typedef struct {
    const Source *source;
    uint32_t offset;
    Span annotation; // what follows `#@`, if such a comment ended the last statement
} Lexer;

static inline bool lexer_is_done(const Lexer *lexer) {
    return lexer->offset >= lexer->source->length;
}

// Replaces `tokens` with those of the next statement, which may be empty, and a TOKEN_END.
// False if there are more than ASM_STATEMENT_TOKEN_LIMIT.
bool lexer_read_statement(Lexer *lexer, Arena *arena, AsmTokens *tokens);

bool token_is(const AsmToken *token, const char *word); // in any letter case

// For "%.*s". A message quotes only the start of a very long token.
#define TOKEN_TEXT(token) (int)MINIMUM((token)->length, 200), (token)->text
