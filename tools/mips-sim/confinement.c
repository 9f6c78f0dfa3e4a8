#include "tools/mips-sim/confinement.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "base/host/host.h"

// `host_resolve_path` refuses a file that is yet to be made, so then only its folder is resolved.
bool confinement_resolve(const char *path, char resolved[HOST_PATH_SIZE]) {
    if (host_resolve_path(path, resolved))
        return true;
    const char *name = host_path_name(path);
    if (errno != ENOENT || !*name || strlen(path) + 2 > HOST_PATH_SIZE)
        return false;
    char folder[HOST_PATH_SIZE];
    snprintf(folder, sizeof folder, "%.*s.", (int)(name - path), path);
    if (!host_resolve_path(folder, resolved))
        return false;
    size_t length = strlen(resolved), room = HOST_PATH_SIZE - length;
    return (size_t)snprintf(resolved + length, room, "/%s", name) < room;
}

bool confinement_resolve_ancestor(const char *path, char resolved[HOST_PATH_SIZE]) {
    char folder[HOST_PATH_SIZE];
    snprintf(folder, sizeof folder, "%s", path);
    for (size_t length; (length = (size_t)(host_path_name(folder) - folder)) > 0;
         folder[length - 1] = '\0') {
        folder[length] = '\0';
        if (host_resolve_path(folder, resolved))
            return true;
    }
    return false;
}

bool confinement_allows(const char *directory, const char *resolved) {
    char root[HOST_PATH_SIZE];
    if (!host_resolve_path(directory, root))
        return false;
    size_t length = strlen(root);
    length -= root[length - 1] == '/';
    return strncmp(resolved, root, length) == 0 && (resolved[length] == '/' || !resolved[length]);
}
