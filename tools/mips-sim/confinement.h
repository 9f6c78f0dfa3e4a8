// Decides which files a stranger's program may reach. It only borrows the names.
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "base/host/host.h"

// Further rules, which the grader adds. Each function is given a resolved name.
typedef struct FileGuard FileGuard;
struct FileGuard {
    // Why `.include` may not read it, or NULL.
    const char *(*reason_to_refuse_include)(const FileGuard *guard, const char *resolved,
                                            bool is_allowed_by_option);
    bool (*forbids_opening)(const FileGuard *guard, const char *resolved);
};

// The file's absolute name with no link, `.` or `..` in it. The file itself need not exist, so its
// last part may be a link to nothing: open it with HOST_OPEN_REGULAR. False if its folder is
// missing.
bool confinement_resolve(const char *path, char resolved[HOST_PATH_SIZE]);
// The same for the nearest folder above it that exists: where the file would be.
bool confinement_resolve_ancestor(const char *path, char resolved[HOST_PATH_SIZE]);

// Whether a resolved name is under a directory.
bool confinement_allows(const char *directory, const char *resolved);
