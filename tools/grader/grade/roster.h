// Who has handed in what: the rows of the reports. It holds only names, and lives in its arena.
#pragma once

#include "base/diagnostics.h"
#include "base/map.h"
#include "tools/grader/grade/archive.h"
#include "tools/grader/test.h"

// A file or a folder on the disk, or an entry of the class's archive.
typedef struct {
    const char *name; // within the submission; empty for a folder that is all of it
    const char *path; // NULL in the archive
    uint64_t index;
} HandInPart;

typedef struct {
    const char *name;
    VECTOR(HandInPart) parts;
    const char *problem; // why it is not read, or NULL
} Student;

typedef struct {
    Arena *arena;
    Diagnostics *diagnostics;
    // Resolved: the assignment, its files and the reports.
    Strings teacher_paths;
    uint32_t input_count; // of those, the ones that are read
    VECTOR(Student *) students;
    Map by_name;
    ZipArchive *archive; // of the class, or NULL
} Roster;

// Each reports an error if the path cannot be read.
void roster_add_submission(Roster *roster, const char *path);
// A folder or a zip archive. It comes before any other submission.
void roster_add_class(Roster *roster, const char *path);

// Whether a file that was found under the folder `root` is to be passed over. Both are resolved.
bool roster_is_teachers(const Roster *roster, const char *root, const char *resolved);
// Without `.` and empty names. NULL if it climbs out with `..`, and empty if it is litter.
const char *roster_clean_name(Arena *arena, const char *name);
