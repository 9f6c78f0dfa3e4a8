#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/host/host.h"

_Static_assert(HOST_PATH_SIZE >= PATH_MAX, "realpath fills up to PATH_MAX bytes");

bool host_resolve_path(const char *path, char resolved[HOST_PATH_SIZE]) {
    return realpath(path, resolved);
}

bool host_make_scratch_folder(char path[HOST_PATH_SIZE]) {
    const char *chosen = getenv("TMPDIR");
    char parent[HOST_PATH_SIZE];
    if (!host_resolve_path(chosen && *chosen ? chosen : "/tmp", parent))
        return false;
    if (snprintf(path, HOST_PATH_SIZE, "%s/mlc-XXXXXX", parent) < HOST_PATH_SIZE)
        return mkdtemp(path);
    errno = ENAMETOOLONG;
    return false;
}
