// Which files a program under test may include or open. docs/grading.md states the rules.
// A Reach borrows its strings, which are resolved paths.
#pragma once

#include "base/context.h"
#include "tools/mips-sim/confinement.h"

typedef struct {
    FileGuard guard;
    Context *context;
    const char *program;
    const char *cases_folder; // NULL in a test suite
    const char *own_folder;   // of a submission; else NULL
    bool is_among_classmates;
} FileAccess;

// The guard belongs to the FileAccess.
const FileGuard *file_access_guard(FileAccess *access);
