// Cuts a file of assembly into statements without assembling it, so that no error gets in the way.
// All lives in the arena given, and points into the source.
#pragma once

#include "mips-sim/asm/assembler.h"

typedef struct {
    const AsmToken *labels, *head; // each label has its colon; the head may be the end
    const AsmToken *end;           // the TOKEN_END
    Span comment;                  // empty if there is none
    bool is_in_text;
    bool ends_line; // and not at a `;`
} AsmStatement;

typedef VECTOR(AsmStatement) AsmStatements;

// An assembler that has read nothing: it serves to look up opcodes and directives.
Assembler *split_keywords(Arena *arena);
// Empty statements count too. False if one has too many tokens: the list then stops before it.
bool split_statements(Arena *arena, Assembler *keywords, const Source *source,
                      AsmStatements *statements);

// NAME '=' expression
static inline bool statement_is_assignment(const AsmStatement *statement) {
    return statement->head->kind == TOKEN_NAME && statement->head[1].kind == '=';
}
