// A Menhir file between its two stages: menhir.c parses the rules as they are written, with their
// parameters, and menhir_expansion.c makes plain rules of them. They live in the builder's arena.
#pragma once

#include "workbench/grammar/read/tool_scanner.h"

typedef struct MenhirRule MenhirRule;
typedef struct MenhirUse MenhirUse;

// A symbol, perhaps with arguments; or an anonymous rule, which is an argument.
struct MenhirUse {
    const YaccToken *token;
    VECTOR(MenhirUse) arguments;
    const MenhirRule *anonymous;
    const char *binding; // the `x` of `x = symbol`, or NULL
};

typedef struct {
    VECTOR(MenhirUse) uses;
    const YaccToken *precedence; // after `%prec`, or NULL
    Span code;
    const char *const *parameters; // as a later definition of the rule names them, or NULL
} MenhirBranch;

struct MenhirRule {
    const YaccToken *name;
    VECTOR(const char *) parameters;
    VECTOR(MenhirBranch) branches;
    bool is_inline;
};

typedef struct {
    const Source *source;
    VECTOR(MenhirRule *) rules; // the file's own, in order
    Map rules_by_name;          // with the standard ones that it does not redefine
} MenhirFile;

uint32_t menhir_terminal(GrammarBuilder *builder, const YaccToken *token);
void menhir_expand(GrammarBuilder *builder, const MenhirFile *file, Diagnostics *diagnostics);
