// Writes a result whole or not at all. The caller keeps the bytes.
#pragma once

#include "base/diagnostics.h"

// Writes to `path`, or to standard output for "-". A failure is reported, and leaves an earlier
// file of that name as it was.
bool output_file_write(const char *path, const void *bytes, size_t length,
                       Diagnostics *diagnostics);

// Whether the path is "-", or another name of the file that standard output goes to.
bool output_file_is_standard(const char *path);

// Reports an error and gives false if `path` is the file `source_path`, under whatever name.
bool output_file_is_not_source(const char *path, const char *source_path, Diagnostics *diagnostics);
