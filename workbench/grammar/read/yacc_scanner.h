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
} YaccToken;

// The last token is YACC_END. NULL after reporting an error.
const YaccToken *yacc_scan(Arena *arena, const Source *source, Diagnostics *diagnostics);
