#include "tools/mlc/paths.h"

#include <stdlib.h>
#include <string.h>

#include "base/host/host.h"
#include "base/strings.h"

const char *path_name(const char *path) {
    return host_path_name(path);
}

const char *path_folder(Arena *arena, const char *path) {
    size_t length = (size_t)(path_name(path) - path);
    return length ? arena_string(arena, path, MAXIMUM(length - 1, 1)) : ".";
}

const char *path_suffix(const char *path) {
    const char *dot = strrchr(path_name(path), '.');
    return dot ? dot : path + strlen(path);
}

const char *path_with_suffix(Arena *arena, const char *path, const char *suffix) {
    return arena_format(arena, "%.*s%s", (int)(path_suffix(path) - path), path, suffix);
}

const char *path_join(Arena *arena, const char *folder, const char *name) {
    bool has_slash = *folder && host_is_separator(folder[strlen(folder) - 1]);
    return arena_format(arena, "%s%s%s", folder, has_slash ? "" : "/", name);
}

const char *path_absolute(Arena *arena, const char *path) {
    char current[HOST_PATH_SIZE];
    return !host_path_is_absolute(path) && host_current_folder(current)
               ? path_join(arena, current, path)
               : path;
}

const char *path_resolved(Arena *arena, const char *path) {
    char resolved[HOST_PATH_SIZE];
    if (host_resolve_path(path, resolved))
        return arena_string(arena, resolved, strlen(resolved));
    return host_resolve_path(path_folder(arena, path), resolved)
               ? path_join(arena, resolved, path_name(path))
               : path;
}

bool path_is_assembly(const char *path) {
    return string_equals_ignoring_case(path_suffix(path), ".s") ||
           string_equals_ignoring_case(path_suffix(path), ".asm");
}
