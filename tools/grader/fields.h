// Writes the names that students chose into reports, so that they stay text there.
#pragma once

#include "base/arena.h"
#include "base/text.h"

void field_append_csv(const char *field, Text *output);
// ` name="value"`, for XML.
void field_append_attribute(const char *name, const char *value, Text *output);
// A path as the name of a class of JUnit. It lives in the arena.
const char *field_junit_class(Arena *arena, const char *path);
