#include "mips-sim/machine/system/confinement.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// `realpath` refuses a file that is yet to be made, so then only its folder is resolved.
bool confinement_resolve(const char *path, char resolved[PATH_MAX]) {
    if (realpath(path, resolved))
        return true;
    const char *slash = strrchr(path, '/'), *name = slash ? slash + 1 : path;
    if (errno != ENOENT || !*name || strlen(path) + 2 > PATH_MAX)
        return false;
    char folder[PATH_MAX];
    snprintf(folder, sizeof folder, "%.*s.", (int)(name - path), path);
    if (!realpath(folder, resolved))
        return false;
    size_t length = strlen(resolved), room = PATH_MAX - length;
    return (size_t)snprintf(resolved + length, room, "/%s", name) < room;
}

bool confinement_resolve_ancestor(const char *path, char resolved[PATH_MAX]) {
    char folder[PATH_MAX];
    snprintf(folder, sizeof folder, "%s", path);
    for (char *slash; (slash = strrchr(folder, '/')); *slash = '\0') {
        slash[1] = '\0';
        if (realpath(folder, resolved))
            return true;
    }
    return false;
}

bool confinement_allows(const char *directory, const char *resolved) {
    char root[PATH_MAX];
    if (!realpath(directory, root))
        return false;
    size_t length = strcmp(root, "/") == 0 ? 0 : strlen(root);
    return strncmp(resolved, root, length) == 0 && (resolved[length] == '/' || !resolved[length]);
}
