// The names that Moodle and Canvas give to what students hand in. Results live in the arena.
#pragma once

#include <stdbool.h>

#include "base/arena.h"

typedef struct {
    const char *student; // "NAME (NUMBER)"; NULL if the name is of neither kind
    const char *file;    // the name that the student gave; empty for a folder of Moodle's
} ExportName;

ExportName export_name_split(Arena *arena, const char *name);
// What systems, editors and archivers leave behind, such as `__MACOSX`.
bool export_name_is_litter(const char *name);
