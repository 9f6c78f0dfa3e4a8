// Reads zip archives, by libzip. Nothing is written to the disk, so no name can lead anywhere.
// An Archive serves one thread at a time, and lives in the arena until `archive_close`.
#pragma once

#include "base/arena.h"
#include "base/text.h"
#include "library/mlc.h"

typedef struct ZipArchive ZipArchive;

typedef struct {
    const char *name; // in UTF-8, with `/` for a separator; it lives in the arena given
    uint64_t size;    // as the archive claims
    bool is_folder, is_link, is_executable;
} ArchiveEntry;

// Each gives NULL, with the reason in `*problem`, if that is no archive. The bytes are borrowed.
ZipArchive *archive_open_file(Arena *arena, const char *path, const char **problem);
ZipArchive *archive_open_bytes(Arena *arena, mlc_Bytes bytes, const char **problem);
void archive_close(ZipArchive *archive);

uint64_t archive_count(const ZipArchive *archive);
ArchiveEntry archive_entry(Arena *arena, ZipArchive *archive, uint64_t index);
// Appends an entry's bytes, and stops once there are more than `most`. False if it is damaged, or
// needs a password.
bool archive_read(ZipArchive *archive, uint64_t index, size_t most, Text *contents);
