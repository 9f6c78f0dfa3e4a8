// Whole files as bytes, and scratch folders for the programs that `mlc` starts.
// A function that gives false or NULL leaves the reason in `errno`.
#pragma once

#include <stdbool.h>

#include "base/arena.h"
#include "base/text.h"

// Appends the bytes of an ordinary file, as they are.
bool file_read(const char *path, Text *contents);
bool file_write(const char *path, const Text *contents);
bool file_copy(Context *context, const char *from, const char *to);

// A new, empty folder. Its absolute path lives in the arena.
const char *scratch_create(Arena *arena);
void scratch_remove(const char *folder);
