// The front ends, as the command line sees them: from a Source to a view of it, or to a core tree.
//
// The functions report what is wrong with the source to the Diagnostics, and print nothing.
#pragma once

#include "base/diagnostics.h"
#include "compiler/core/core.h"

typedef struct Language Language;

typedef enum {
    VIEW_TOKENS,
    VIEW_AST,
    VIEW_AST_DOT,
    VIEW_PREFIX,
    VIEW_POSTFIX,
    VIEW_INFIX,
    VIEW_SYMBOLS,
} View;

// The tree lives in the arena, and points into the source. NULL if there was an error.
CoreProgram *language_translate(const Language *language, const Source *source, Arena *arena,
                                Diagnostics *diagnostics);

// Only scans the source, or scans and parses it.
void language_check_syntax(const Language *language, const Source *source, bool only_scans,
                           Diagnostics *diagnostics);
