#include "tools/mips-sim/program_files.h"

#include <errno.h>
#include <stdio.h>

#include "tools/mips-sim/confinement.h"

// Gives 0 if the program may open that file. One outside is refused whether or not it exists.
static int resolve(const RunOptions *options, const char *name, char resolved[HOST_PATH_SIZE]) {
    char path[HOST_PATH_SIZE];
    if (snprintf(path, sizeof path, "%s%s", host_path_is_absolute(name) ? "" : "./", name) >=
        HOST_PATH_SIZE)
        return -ENAMETOOLONG;
    bool has_folder = confinement_resolve(path, resolved);
    if (!has_folder && !confinement_resolve_ancestor(path, resolved))
        return -ENOTDIR;
    bool is_allowed = confinement_allows(".", resolved);
    FOR_EACH (directory, &options->allowed_directories)
        is_allowed |= confinement_allows(*directory, resolved);
    const FileGuard *guard = options->includes.guard;
    if (!is_allowed || (guard && guard->forbids_opening(guard, resolved)))
        return MLC_FILE_FORBIDDEN;
    return has_folder ? 0 : -ENOTDIR;
}

// Only regular files: a pipe or a device could block for ever, or lead anywhere.
static uint32_t flags_of(const mlc_Opening *opening) {
    return HOST_OPEN_REGULAR | (opening->reads ? HOST_OPEN_READ : 0) |
           (opening->writes ? HOST_OPEN_WRITE : 0) | (opening->creates ? HOST_OPEN_CREATE : 0) |
           (opening->must_be_new ? HOST_OPEN_EXCLUSIVE : 0) |
           (opening->truncates ? HOST_OPEN_TRUNCATE : 0) |
           (opening->appends ? HOST_OPEN_APPEND : 0);
}

int program_file_open(const RunOptions *options, const mlc_Opening *opening) {
    char resolved[HOST_PATH_SIZE];
    int refusal = resolve(options, opening->path, resolved);
    if (refusal)
        return refusal;
    HostFile file = host_open(resolved, flags_of(opening), opening->permissions);
    return file == HOST_NO_FILE ? -errno : file;
}
