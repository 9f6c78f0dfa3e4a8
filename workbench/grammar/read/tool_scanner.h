// The scanner of Menhir's, ocamlyacc's and ANTLR's files. It gives the tokens of yacc's scanner,
// but no YACC_HEAD, and a sign may have two characters. They live in the builder's arena.
#pragma once

#include <string.h>

#include "workbench/grammar/read/read.h"
#include "workbench/grammar/read/yacc_scanner.h"

// The last token is YACC_END. NULL after reporting an error.
const YaccToken *tool_scan(GrammarBuilder *builder, const Source *source, Notation notation,
                           Diagnostics *diagnostics);

// A place among the tokens. After the first error it stays at the end, so every loop stops.
typedef struct {
    const YaccToken *next;
    Diagnostics *diagnostics;
    bool has_failed;
} TokenCursor;

// For a sign, a name or a directive.
static inline bool token_is(const YaccToken *token, const char *text) {
    return (token->kind == YACC_SIGN || token->kind == YACC_NAME ||
            token->kind == YACC_DIRECTIVE) &&
           strcmp(token->text, text) == 0;
}

bool cursor_take(TokenCursor *cursor, const char *text);
void cursor_expect(TokenCursor *cursor, const char *text);
// Reports that the next token is out of place, and stops.
void cursor_reject(TokenCursor *cursor);
// Whether brackets may be nested this deep. If not, reports that and stops.
bool cursor_allows_depth(TokenCursor *cursor, uint32_t depth);
