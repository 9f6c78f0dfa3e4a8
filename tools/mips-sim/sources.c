#include "tools/mips-sim/sources.h"

#include <stdlib.h>
#include <string.h>

#include "base/host/host.h"
#include "base/map.h"
#include "base/messages.h"
#include "base/sort.h"
#include "base/strings.h"
#include "tools/common/client.h"
#include "tools/mips-sim/spim_flags.h"

typedef struct {
    Arena *arena;
    Diagnostics *diagnostics;
    VECTOR(mlc_File) files;
    Map identities; // of the files that were read
} Reader;

// A file that is named twice, or also found by MARS's `p`, is read once.
static bool is_new(Reader *reader, const char *path) {
    HostStatus status;
    if (!host_status(path, &status))
        return true;
    void **slot =
        map_slot(reader->arena, &reader->identities, &status.identity, sizeof status.identity);
    bool was_read = *slot;
    *slot = reader;
    return !was_read;
}

static bool has_suffix(const char *name, const char *wanted) {
    const char *suffix = strrchr(name, '.');
    return suffix && string_equals_ignoring_case(suffix, wanted);
}

static void read_file(Reader *reader, const char *path) {
    if (!is_new(reader, path))
        return;
    mlc_File file;
    if (!client_read_file(reader->arena, path, &file, reader->diagnostics))
        return;
    if (has_suffix(path, ".ml") || has_suffix(path, ".tg") || has_suffix(path, ".tig"))
        report_file_error(reader->diagnostics, path,
                          "this is not assembly; `mlc run` compiles and runs it");
    else
        vector_push(reader->arena, &reader->files, file);
}

static bool is_assembly(const char *name) {
    return name[0] != '.' && (has_suffix(name, ".asm") || has_suffix(name, ".s"));
}

static int compare_paths(const void *left, const void *right) {
    return strcmp(*(const char *const *)left, *(const char *const *)right);
}

static void read_neighbours(Reader *reader, const char *path) {
    const char *directory =
        arena_string(reader->arena, path, (size_t)(host_path_name(path) - path));
    HostFolder *folder = host_folder_open(*directory ? directory : ".");
    if (!folder)
        return;
    VECTOR(const char *) paths = {0};
    for (const char *name; (name = host_folder_next(folder));)
        if (is_assembly(name))
            vector_push(reader->arena, &paths,
                        arena_format(reader->arena, "%s%s", directory, name));
    host_folder_close(folder);
    sort_items(reader->arena->context, paths.items, paths.count, sizeof *paths.items,
               compare_paths);
    FOR_EACH (neighbour, &paths)
        if (!host_is_folder(*neighbour))
            read_file(reader, *neighbour);
}

mlc_Files sources_read(const CommandLine *line, Arena *arena, Diagnostics *diagnostics) {
    Reader reader = {.arena = arena, .diagnostics = diagnostics};
    const char *handler = spim_exception_file(line);
    if (handler)
        read_file(&reader, handler);
    FOR_EACH (file, &line->files)
        read_file(&reader, *file);
    if (line->mars.takes_whole_directory)
        read_neighbours(&reader, line->files.items[0]);
    return (mlc_Files){reader.files.items, reader.files.count};
}
