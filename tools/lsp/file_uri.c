#include "tools/lsp/file_uri.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "base/host/host.h"
#include "base/strings.h"
#include "base/text.h"

static bool has_drive(const char *path) {
    return isalpha((uint8_t)path[0]) && path[1] == ':' && path[2] == '/';
}

static bool is_absolute(const char *path) {
    return path[0] == '/' || has_drive(path);
}

static const char *keep(Arena *arena, Text *text) {
    const char *kept = arena_string(arena, text_string(text), text->length);
    text_release(text);
    return kept;
}

// The root is a drive, the first slash of `//server/share`, or nothing.
static const char *normalised(Arena *arena, char *path) {
    Text result = {.context = arena->context};
    if (has_drive(path))
        text_format(&result, "%c:", tolower((uint8_t)path[0]));
    else if (path[0] == '/' && path[1] == '/')
        text_append_character(&result, '/');
    size_t root = result.length;
    for (char *rest = path + root; rest;) {
        const char *name = string_split(&rest, '/');
        if (strcmp(name, "..") == 0) {
            size_t length = result.length;
            while (length > root && result.bytes[--length] != '/') {
            }
            text_truncate(&result, length);
        } else if (*name && strcmp(name, ".") != 0) {
            text_format(&result, "/%s", name);
        }
    }
    return keep(arena, &result);
}

// `%00` stays as it is, since no path holds a zero.
static char *unescaped(Arena *arena, const char *text) {
    char *result = arena_allocate(arena, strlen(text) + 1);
    for (char *next = result; *text; next++) {
        bool is_escape = text[0] == '%' && isxdigit((uint8_t)text[1]) && isxdigit((uint8_t)text[2]);
        long byte = is_escape ? strtol((char[]){text[1], text[2], 0}, NULL, 16) : 0;
        *next = (char)(byte ?: *text);
        text += byte ? 3 : 1;
    }
    return result;
}

const char *file_uri_to_path(Arena *arena, const char *uri) {
    if (!string_starts_alike(uri, "file:/", strlen("file:/")))
        return arena_string(arena, uri, strlen(uri));
    char *path = unescaped(arena, uri + strlen("file:"));
    if (strncmp(path, "///", strlen("///")) == 0)
        path += strlen("//");
    else if (string_starts_alike(path, "//localhost/", strlen("//localhost/")))
        path += strlen("//localhost");
    return normalised(arena, path + has_drive(path + 1));
}

const char *file_uri_from_path(Arena *arena, const char *path) {
    Text uri = {.context = arena->context};
    bool has_server = strncmp(path, "//", 2) == 0;
    text_append(&uri, has_drive(path) ? "file:///" : has_server ? "file:" : "file://");
    for (; *path; path++)
        if (isalnum((uint8_t)*path) || strchr("/-._~:", *path))
            text_append_character(&uri, *path);
        else
            text_format(&uri, "%%%02X", (uint8_t)*path);
    return keep(arena, &uri);
}

const char *file_uri_path_beside(Arena *arena, const char *neighbour, const char *name) {
    char folder[HOST_PATH_SIZE];
    if (is_absolute(name))
        return normalised(arena, arena_format(arena, "%s", name));
    if (neighbour && is_absolute(neighbour))
        return normalised(arena, arena_format(arena, "%s/../%s", neighbour, name));
    bool is_at_root = !host_current_folder(folder) || strcmp(folder, "/") == 0;
    return normalised(arena, arena_format(arena, "%s/%s", is_at_root ? "" : folder, name));
}
