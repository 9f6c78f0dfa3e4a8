// Finds the files of `.include` on the disk, and decides which may be read.
#pragma once

#include "mips-sim/asm/assemble.h"

// Any file may be read under the current directory, a source's own, and the allowed ones.
typedef struct {
    const char *const *allowed_directories;
    uint32_t allowed_directory_count;
    bool forbids_files;
    const struct FileGuard *guard; // may be NULL
} IncludePolicy;

// The same options, with a way to include files. They borrow the policy.
AssemblyOptions includes_allow(const AssemblyOptions *options, const IncludePolicy *policy);
