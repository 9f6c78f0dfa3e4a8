// What an analysis of assembly has found. It lives in the analysis's arena.
#pragma once

#include "library/analysis.h"
#include "mips-sim/asm/assemble.h"

typedef struct {
    const Image *image; // NULL if the program has an error
} AssemblyFindings;

static inline AssemblyFindings *assembly_findings(const mlc_Analysis *analysis) {
    return analysis->findings;
}

// With no way to include a file.
AssemblyOptions assembly_options_of(const mlc_AssemblyOptions *options);
