// Tells a program from a file that is meant to be included, without assembling it: alone, an
// included file often has errors.
#pragma once

#include "base/context.h"

typedef enum {
    ASSEMBLY_DEFINITIONS,  // only macros, constants and data; or it cannot be read
    ASSEMBLY_INSTRUCTIONS, // routines, or a program for MARS that has no `main`
    ASSEMBLY_PROGRAM,      // instructions, and a label where a run starts
} AssemblyKind;

AssemblyKind assembly_kind_of(Context *context, const char *path);
