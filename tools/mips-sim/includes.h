// Finds the files of `.include` on the disk, and decides which may be read.
#pragma once

#include "base/arena.h"
#include "library/mlc.h"

// Any file may be read under the current directory, a source's own, and the allowed ones.
typedef struct {
    const char *const *allowed_directories;
    uint32_t allowed_directory_count;
    bool forbids_files;
    const struct FileGuard *guard; // may be NULL
} IncludePolicy;

// Gives the options a way to include files. They borrow the policy, and the arena for the files.
void includes_allow(mlc_AssemblyOptions *options, const IncludePolicy *policy, Arena *arena);
