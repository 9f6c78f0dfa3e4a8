// What the phases of a front end make, as data and as `--emit` prints it.
#pragma once

#include "compiler/front/front_end.h"

typedef struct {
    const char *text;
    TokenClass token_class;
    Span span;
} ShownToken;

// Only the member for the view is filled. It all lives in the arena given.
typedef struct {
    VECTOR(ShownToken) tokens;
    const Outline *tree;
    SymbolTable symbols;
} ViewData;

// False if there was an error. Only the phases that the view needs are run: a program with an
// undeclared name still has a syntax tree.
bool view_make(const Language *language, const Source *source, View view, Arena *arena,
               Diagnostics *diagnostics, ViewData *data);
void view_print(const ViewData *data, View view, Text *output);
