// The scanner of yacc's and bison's files. It steps over code, and stops at the second `%%`.
// The tokens live in the arena given.
#pragma once

#include "base/diagnostics.h"

typedef enum {
    YACC_NAME,
    YACC_HEAD, // a name and its colon
    YACC_CHARACTER,
    YACC_STRING,
    YACC_NUMBER,
    YACC_DIRECTIVE,
    YACC_TAG,  // <type>
    YACC_CODE, // { ... }
    YACC_SIGN, // | ; = :
    YACC_SECTION,
    YACC_END,
} YaccTokenKind;

typedef struct {
    YaccTokenKind kind;
    const char *text; // without quotes
    Span span;
    const char *reference; // the `left` of `sum[left]`, or NULL
} YaccToken;

// What is between the braces of a YACC_CODE.
static inline Span yacc_code_of(const YaccToken *token) {
    return (Span){token->span.source, token->span.start + 1, token->span.end - 1};
}

// The last token is YACC_END. NULL after reporting an error.
const YaccToken *yacc_scan(Arena *arena, const Source *source, Diagnostics *diagnostics);
