// Reads an assignment from the disk, with the files that it names.
#pragma once

#include "base/diagnostics.h"
#include "library/mlc.h"
#include "tools/grader/test.h"

// NULL after an error. The caller destroys the assignment. `paths` gets the resolved path of each
// file that was read, the assignment's own first; they live in the arena.
mlc_Assignment *assignment_file_read(Arena *arena, mlc_Context *library, const char *path,
                                     Strings *paths, Diagnostics *diagnostics);
