// The assembler and linker: source files in, an Image out.
//
// The Image lives in the caller's arena, and so do the files that `.include` reads.
#pragma once

#include "base/diagnostics.h"
#include "mips-sim/image/image.h"

typedef struct {
    Arena *arena;          // for the answer
    const char *name;      // as `.include` has it, with `/` for Windows's `\`
    const char *including; // the file of that line
    const char *given;     // the one of the program's files that is being read
    // The answer. At first it says that `name` does not exist.
    const char *path; // what messages call the file
    const char *problem;
} IncludeRequest;

// A zeroed AssemblyOptions gives the defaults.
typedef struct {
    Dialect dialect;
    MemoryMapKind map_kind;
    bool delayed_branches; // then an expansion that branches fills its delay slot
    bool no_pseudo_instructions;
    bool only_mars_instructions;  // it refuses the others, as MARS does
    bool starts_at_main;          // MARS's `sm`
    bool allows_undefined_labels; // as SPIM does: see `Image.undefined_uses`
    // Gives the file, or NULL and the `problem`. Without this function no file can be included.
    Source *(*read_included)(void *includer, IncludeRequest *request);
    void *includer;
} AssemblyOptions;

// The sources form one program. NULL if they have errors, which are then in `diagnostics`.
const Image *assemble(Arena *arena, const Source *const *sources, uint32_t source_count,
                      const AssemblyOptions *options, Diagnostics *diagnostics);
