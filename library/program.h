// What stands behind an mlc_Program. It borrows its analysis, and the image of one of assembly.
#pragma once

#include "library/analysis.h"
#include "mips-sim/image/image.h"

struct mlc_Program {
    Object object;
    mlc_Analysis *analysis;
    const Image *image;
    const Source *compiled_source; // what the user wrote, if it was compiled; else NULL
    const Source *assembly;        // what that was compiled to
    mlc_ProgramFacts facts;
    Collection collection; // for the abstract machine
};

// The statement that made the instruction at an address, or no place.
mlc_Range program_assembly_range(const mlc_Program *program, uint32_t address);
// The same, or the line of the compiled source. A run-time routine has no place there.
mlc_Range program_source_range(const mlc_Program *program, uint32_t address);
