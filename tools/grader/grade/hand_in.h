// Reads all that one student has handed in, and opens the zip archives in it. It follows no link
// inside a folder. The files live in the arena.
#pragma once

#include "base/host/host.h"
#include "tools/grader/grade/roster.h"

enum {
    HAND_IN_FILE_LIMIT = 10000,
    HAND_IN_FILE_SIZE_LIMIT = 16 << 20,
    HAND_IN_SIZE_LIMIT = 128 << 20,
    HAND_IN_NESTING_LIMIT = 3, // of archives in archives
};

typedef struct {
    mlc_File file;
    bool is_executable;
} HandedFile;

typedef struct {
    VECTOR(HandedFile) files; // by name, without a folder that holds them all
    Strings omissions;        // a sentence for each file that is left out
    const char *problem;      // why it cannot be marked, or NULL
} HandIn;

// The lock guards the class's archive.
HandIn hand_in_read(Arena *arena, const Roster *roster, const Student *student, HostLock *lock);
