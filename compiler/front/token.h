// Tokens, and what the shared code needs to know about each kind of them.
//
// A source is scanned whole before it is parsed, so that a repair can look back and ahead.
#pragma once

#include "base/source.h"

// A kind is the number that bison gave the token, under `%define api.token.raw`.
enum { TOKEN_END = 0, TOKEN_KIND_LIMIT = 128 };

typedef struct {
    uint8_t kind;
    bool is_too_large;   // a number above UINT32_MAX
    bool is_suspect;     // an error was reported at it or just before it
    uint32_t start, end; // in the source; equal if a repair inserted the token
    uint32_t value;      // of a number or a character; the length of a string
    const char *text;    // a name, or the bytes of a string with a zero after them
} Token;

static inline bool token_is_made_up(const Token *token) {
    return token->start == token->end && token->kind != TOKEN_END;
}

// The last one is TOKEN_END.
typedef VECTOR(Token) Tokens;

typedef enum {
    CLASS_NONE, // not a token that a scanner makes
    CLASS_KEYWORD,
    CLASS_SIGN,
    CLASS_NAME,
    CLASS_NUMBER,
    CLASS_CHARACTER,
    CLASS_STRING,
} TokenClass;

// As `--emit tokens` and the patterns of idioms write it.
const char *token_class_name(TokenClass token_class);

typedef struct {
    TokenClass token_class;
    const char *spelling; // of a keyword or a sign
    // How unlikely it is that a user left this token out, from 1 to 9. Repair prefers the cheaper
    // of two tokens that fit, and never inserts one whose cost is 0.
    uint8_t cost;
    bool leads;     // it starts a phrase, so when missing it belongs with what follows it
    bool declares;  // the name after it is a new one
    uint8_t closer; // for an opening bracket, the kind that closes it
    bool is_block;  // such a pair holds a scope
    // If set, messages call a missing token by these words (N_), such as "an operator".
    const char *description;
} TokenKind;
