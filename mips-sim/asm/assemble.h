// The assembler and linker: source files in, an Image out.
//
// The Image lives in the caller's arena, and so do the files that `.include` reads.
#pragma once

#include "base/diagnostics.h"
#include "mips-sim/image/image.h"

// A zeroed AssemblyOptions gives the defaults.
typedef struct {
    Dialect dialect;
    MemoryMapKind map_kind;
    bool delayed_branches; // then an expansion that branches fills its delay slot
    bool no_pseudo_instructions;
    bool only_mars_instructions;  // it refuses the others, as MARS does
    bool starts_at_main;          // MARS's `sm`
    bool allows_undefined_labels; // as SPIM does: see `Image.undefined_uses`
    // `.include` reads any file under the current directory, a source's own, and these.
    const char *const *allowed_directories;
    uint32_t allowed_directory_count;
    bool no_includes;
    const struct FileGuard *guard; // may be NULL
} AssemblyOptions;

// The sources form one program. NULL if they have errors, which are then in `diagnostics`.
const Image *assemble(Arena *arena, const Source *const *sources, uint32_t source_count,
                      const AssemblyOptions *options, Diagnostics *diagnostics);
