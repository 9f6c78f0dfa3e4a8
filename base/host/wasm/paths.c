// WASI's C library has neither `realpath` nor `mkdtemp`.
#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/host/host.h"

enum { MOST_LINKS = 40 };

// `resolved` is the part that has been walked, with no final `/`: the root is empty.
typedef struct {
    char *resolved;
    char rest[HOST_PATH_SIZE];
    uint32_t link_count;
} Walk;

static bool fail(int error) {
    errno = error;
    return false;
}

static bool append(char path[HOST_PATH_SIZE], const char *addition, size_t length) {
    if (strlen(path) + length >= HOST_PATH_SIZE)
        return fail(ENAMETOOLONG);
    strncat(path, addition, length);
    return true;
}

static void go_up(Walk *walk) {
    char *slash = strrchr(walk->resolved, '/');
    if (slash)
        *slash = '\0';
}

// Puts what the link holds in front of the rest of the path.
static bool follow_link(Walk *walk) {
    char target[HOST_PATH_SIZE] = "";
    if (++walk->link_count > MOST_LINKS)
        return fail(ELOOP);
    if (readlink(walk->resolved, target, sizeof target - 1) < 0 ||
        !append(target, walk->rest, strlen(walk->rest)))
        return false;
    memcpy(walk->rest, target, sizeof target);
    go_up(walk);
    if (*target == '/')
        *walk->resolved = '\0';
    return true;
}

static bool walk_one_name(Walk *walk) {
    const char *name = walk->rest + strspn(walk->rest, "/");
    size_t length = strcspn(name, "/");
    bool is_dots = length <= 2 && strspn(name, ".") >= length;
    if (!is_dots && !(append(walk->resolved, "/", 1) && append(walk->resolved, name, length)))
        return false;
    memmove(walk->rest, name + length, strlen(name + length) + 1);
    if (is_dots && length == 2)
        go_up(walk);
    HostStatus status;
    if (is_dots || !host_link_status(walk->resolved, &status))
        return is_dots;
    if (status.kind == HOST_LINK)
        return follow_link(walk);
    return status.kind == HOST_FOLDER || !*walk->rest || fail(ENOTDIR);
}

bool host_resolve_path(const char *path, char resolved[HOST_PATH_SIZE]) {
    Walk walk = {.resolved = resolved};
    *resolved = '\0';
    if (!*path)
        return fail(ENOENT);
    if (*path != '/' && !(host_current_folder(walk.rest) && append(walk.rest, "/", 1)))
        return false;
    if (!append(walk.rest, path, strlen(path)))
        return false;
    while (*walk.rest)
        if (!walk_one_name(&walk))
            return false;
    return *resolved || append(resolved, "/", 1);
}

bool host_make_scratch_folder(char path[HOST_PATH_SIZE]) {
    snprintf(path, HOST_PATH_SIZE, "/tmp/mlc-%08" PRIx32, host_process_number());
    return mkdir(path, S_IRWXU) == 0;
}
