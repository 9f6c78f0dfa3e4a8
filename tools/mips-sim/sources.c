#include "tools/mips-sim/sources.h"

#include <dirent.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "base/map.h"
#include "base/messages.h"

typedef struct {
    Arena *arena;
    Diagnostics *diagnostics;
    Sources sources;
    Map identities; // of the files that were read
} Reader;

// A file that is named twice, or also found by MARS's `p`, is read once.
static bool is_new(Reader *reader, const char *path) {
    struct stat status;
    if (stat(path, &status) != 0)
        return true;
    uint64_t identity[] = {status.st_dev, status.st_ino};
    void **slot = map_slot(reader->arena, &reader->identities, identity, sizeof identity);
    bool was_read = *slot;
    *slot = reader;
    return !was_read;
}

static bool has_suffix(const char *name, const char *wanted) {
    const char *suffix = strrchr(name, '.');
    return suffix && strcasecmp(suffix, wanted) == 0;
}

static void read_file(Reader *reader, const char *path) {
    if (!is_new(reader, path))
        return;
    const char *problem;
    const Source *source = source_read(reader->arena, path, &problem);
    if (!source)
        report_file_error(reader->diagnostics, path, "%s", problem);
    else if (has_suffix(path, ".ml") || has_suffix(path, ".tg"))
        report_file_error(reader->diagnostics, path,
                          _("this is not assembly; `mlc run` compiles and runs it"));
    else
        vector_push(reader->arena, &reader->sources, source);
}

static int is_assembly(const struct dirent *entry) {
    return entry->d_name[0] != '.' && entry->d_type != DT_DIR &&
           (has_suffix(entry->d_name, ".asm") || has_suffix(entry->d_name, ".s"));
}

static int compare_names(const struct dirent **left, const struct dirent **right) {
    return strcmp((*left)->d_name, (*right)->d_name);
}

static void read_neighbours(Reader *reader, const char *path) {
    const char *directory = arena_string(reader->arena, path, (size_t)(basename(path) - path));
    struct dirent **entries = NULL;
    int count = scandir(*directory ? directory : ".", &entries, is_assembly, compare_names);
    for (int index = 0; index < count; index++) {
        read_file(reader, arena_format(reader->arena, "%s%s", directory, entries[index]->d_name));
        free(entries[index]);
    }
    free(entries);
}

Sources sources_read(const CommandLine *line, Arena *arena, Diagnostics *diagnostics) {
    Reader reader = {.arena = arena, .diagnostics = diagnostics};
    if (line->exception_file)
        read_file(&reader, line->exception_file);
    FOR_EACH (file, &line->files)
        read_file(&reader, *file);
    if (line->mars.takes_whole_directory)
        read_neighbours(&reader, line->files.items[0]);
    return reader.sources;
}
