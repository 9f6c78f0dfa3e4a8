// The files of one run. They are only in memory, so a submission can open nothing else.
#pragma once

#include "library/marking/assignment.h"

typedef struct {
    const char *name;
    mlc_Bytes given; // until the run writes to it
    Text written;
    bool is_written;
} DiskFile;

typedef struct {
    DiskFile *file; // NULL once it is closed
    size_t position;
    bool reads, writes, appends;
} DiskOpening;

// It owns its memory until `disk_release`.
typedef struct {
    Arena arena;
    VECTOR(DiskFile *) files;
    VECTOR(DiskOpening) openings;
} CaseDisk;

// The disk must be empty. It borrows the files.
void disk_fill(CaseDisk *disk, const FileList *files);
// It is then empty.
void disk_release(CaseDisk *disk);
// NULL if there is none.
const DiskFile *disk_find(CaseDisk *disk, const char *name);
mlc_Bytes disk_contents(const DiskFile *file);

// As the callbacks of mlc.h.
int disk_open(CaseDisk *disk, const mlc_Opening *opening);
int64_t disk_read(CaseDisk *disk, int descriptor, void *buffer, size_t size);
int64_t disk_write(CaseDisk *disk, int descriptor, const void *bytes, size_t size);
void disk_close(CaseDisk *disk, int descriptor);
