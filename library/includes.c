#include "library/includes.h"

#include <errno.h>
#include <string.h>

#include "base/host/host.h"
#include "base/messages.h"
#include "library/analysis.h"
#include "mips-sim/asm/include.h"

enum { READ_SIZE = 16 << 10 };

static const char *copy(Arena *arena, const char *string) {
    return arena_string(arena, string, strlen(string));
}

static Source *decode(IncludeRequest *request, const char *path, mlc_Bytes contents) {
    request->path = copy(request->arena, path);
    return source_decode(request->arena, path, contents.bytes ?: "", contents.size,
                         &request->problem);
}

static Source *ask_caller(const mlc_AssemblyOptions *options, IncludeRequest *request) {
    mlc_File file = {.name = request->name};
    const char *problem = options->include(
        options->user, &(mlc_Inclusion){request->name, request->including, request->given}, &file);
    if (!problem)
        return decode(request, file.name, file.contents);
    request->path = copy(request->arena, file.name);
    request->problem = copy(request->arena, problem);
    return NULL;
}

static const mlc_File *find_in_memory(mlc_Files files, Arena *arena, const char *path) {
    const char *wanted = include_normal_path(arena, path);
    for (size_t index = 0; index < files.count; index++)
        if (strcmp(include_normal_path(arena, files.items[index].name), wanted) == 0)
            return &files.items[index];
    return NULL;
}

typedef struct {
    const mlc_Config *config;
    int descriptor;
} OpenFile;

static void close_file(void *argument) {
    const OpenFile *file = argument;
    if (file->config->close)
        file->config->close(file->config->user, file->descriptor);
}

// It stops just past the limit of a source, so that an endless file is refused like a large one.
// Gives 0, or a negated `errno`.
static int read_through_callbacks(const mlc_Config *config, Arena *arena, const char *path,
                                  Text *contents) {
    if (!config->open || !config->read)
        return -ENOENT;
    OpenFile *file = NEW(arena, OpenFile);
    *file = (OpenFile){config, config->open(config->user, path, MLC_OPEN_READ)};
    if (file->descriptor < 0)
        return file->descriptor;
    Cleanup *closing = context_defer(arena->context, close_file, file);
    char buffer[READ_SIZE];
    int64_t count = 0;
    while (contents->length <= SOURCE_SIZE_LIMIT &&
           (count = config->read(config->user, file->descriptor, buffer, sizeof buffer)) > 0)
        text_append_bytes(contents, buffer, (size_t)count);
    cleanup_run(closing);
    return (int)MINIMUM(count, 0);
}

static Source *search(const mlc_Analysis *analysis, IncludeRequest *request) {
    Arena *arena = request->arena;
    const char *including = request->including;
    int folder =
        host_path_is_absolute(request->name) ? 0 : (int)(host_path_name(including) - including);
    const char *paths[] = {arena_format(arena, "%.*s%s", folder, including, request->name),
                           request->name};
    request->path = paths[0];
    for (size_t index = 0; index < COUNT_OF(paths); index++) {
        const mlc_File *file =
            find_in_memory(analysis->options.assembly.includes, arena, paths[index]);
        if (file)
            return decode(request, file->name, file->contents);
    }
    Source *source = NULL;
    int error = -ENOENT;
    for (size_t index = 0; index < COUNT_OF(paths) && error == -ENOENT; index++) {
        Text contents = {.context = arena->context};
        error = read_through_callbacks(&analysis->object.library->config, arena, paths[index],
                                       &contents);
        if (!error)
            source = decode(request, paths[index], (mlc_Bytes){contents.bytes, contents.length});
        else if (error != -ENOENT)
            request->problem = _(arena->context, host_error_text(-error));
        text_release(&contents);
    }
    return source;
}

Source *includes_read(void *includer, IncludeRequest *request) {
    mlc_Analysis *analysis = includer;
    const mlc_AssemblyOptions *options = &analysis->options.assembly;
    Source *source = options->include ? ask_caller(options, request) : search(analysis, request);
    bool is_known = !source;
    FOR_EACH (known, &analysis->sources)
        is_known |= strcmp((*known)->name, request->path) == 0;
    if (!is_known)
        vector_push(&analysis->object.arena, &analysis->sources, source);
    return source;
}
