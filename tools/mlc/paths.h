// Takes paths apart and puts them together. A result is a part of its argument, or in the arena.
#pragma once

#include <stdbool.h>

#include "base/arena.h"

// For "a/b.ml": "b.ml", "a", ".ml" (empty if there is no suffix).
const char *path_name(const char *path);
const char *path_folder(Arena *arena, const char *path);
const char *path_suffix(const char *path);

const char *path_with_suffix(Arena *arena, const char *path, const char *suffix);
const char *path_join(Arena *arena, const char *folder, const char *name);
const char *path_absolute(Arena *arena, const char *path);
// Without links, `.` or `..`, so that a file has one spelling, even before it exists.
const char *path_resolved(Arena *arena, const char *path);

bool path_is_assembly(const char *path);
