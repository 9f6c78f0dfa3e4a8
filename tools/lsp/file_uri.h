// From the URIs by which an editor names files to paths, and back. The results live in the arena.
//
// A file has one spelling here: `/` between its names, no `.` or `..`, and a drive in lower case.
#pragma once

#include "base/arena.h"

// What is not a `file:` URI, such as the name of a text that was never saved, stays as it is.
const char *file_uri_to_path(Arena *arena, const char *uri);
const char *file_uri_from_path(Arena *arena, const char *path);
// The path of `name`, seen from the folder of the file `neighbour`; or from the current folder if
// that is NULL, or is no file.
const char *file_uri_path_beside(Arena *arena, const char *neighbour, const char *name);
