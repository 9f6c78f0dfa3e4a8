// Writes a result whole or not at all. The caller keeps the bytes.
#pragma once

#include "base/diagnostics.h"
#include "base/host/host.h"

// Writes to `path`, or to standard output for "-". A failure is reported, and leaves an earlier
// file of that name as it was.
bool output_file_write(const char *path, const void *bytes, size_t length,
                       Diagnostics *diagnostics);

// The same in pieces, for a result too long to keep in memory. It borrows its path.
typedef struct {
    const char *path;
    HostFile file;
    int error; // the first `errno`
    // The second is empty unless it is the file that is written, to replace the first at the end.
    char target[HOST_PATH_SIZE], temporary[HOST_PATH_SIZE];
} OutputFile;

// These two give false once anything has failed. Only closing reports it.
bool output_file_open(OutputFile *output, const char *path);
bool output_file_append(OutputFile *output, const void *bytes, size_t length);
bool output_file_close(OutputFile *output, Diagnostics *diagnostics);

// Whether the path is "-", or another name of the file that standard output goes to.
bool output_file_is_standard(const char *path);

// Reports an error and gives false if `path` is the file `source_path`, under whatever name.
bool output_file_is_not_source(const char *path, const char *source_path, Diagnostics *diagnostics);
