#include "tools/grader/grade/assignment_file.h"

#include <string.h>

#include "base/host/host.h"
#include "tools/common/client.h"
#include "tools/grader/grade/yaml_reader.h"
#include "tools/mlc/paths.h"

typedef struct {
    Arena *arena;
    const char *folder;
    Strings *paths;
} Neighbours;

static const char *read_neighbour(void *user, const char *name, mlc_Bytes *contents) {
    Neighbours *neighbours = user;
    Arena *arena = neighbours->arena;
    const char *path = path_resolved(
        arena, host_path_is_absolute(name) ? name : path_join(arena, neighbours->folder, name));
    const char *problem = NULL;
    contents->bytes = source_read_bytes(arena, path, &contents->size, &problem);
    if (contents->bytes && contents->size > SOURCE_SIZE_LIMIT)
        return arena_say(arena, "it is larger than %d MiB", SOURCE_SIZE_LIMIT >> 20);
    vector_push(arena, neighbours->paths, path);
    return contents->bytes ? NULL : problem;
}

// A text of a case must keep its accents as they were saved.
static const mlc_Node *parse(Arena *arena, const mlc_File *file, Diagnostics *diagnostics) {
    const char *problem;
    const Source *source =
        source_decode(arena, file->name, file->contents.bytes, file->contents.size, &problem);
    if (!source)
        report_file_error(diagnostics, file->name, "%s", problem);
    return source ? yaml_read(arena, source->uncomposed, diagnostics) : NULL;
}

mlc_Assignment *assignment_file_read(Arena *arena, mlc_Context *library, const char *path,
                                     Strings *paths, Diagnostics *diagnostics) {
    if (mlc_language_of(path)) {
        report_file_error(diagnostics, path,
                          "the assignment comes first, and this is named like a program");
        return NULL;
    }
    mlc_File file;
    const mlc_Node *tree =
        client_read_file(arena, path, &file, diagnostics) ? parse(arena, &file, diagnostics) : NULL;
    if (!tree)
        return NULL;
    vector_push(arena, paths, path_resolved(arena, path));
    mlc_AssignmentOptions options = {&(Neighbours){arena, path_folder(arena, path), paths},
                                     read_neighbour};
    mlc_Assignment *assignment;
    if (!client_check(arena->context,
                      mlc_assignment_create(library, &file, tree, &options, &assignment))) {
        report_file_error(diagnostics, path, "%s", mlc_refusal(library));
        return NULL;
    }
    mlc_Bytes report;
    client_check(arena->context, mlc_assignment_report(assignment, client_style(), &report));
    fwrite(report.bytes, 1, report.size, stderr);
    if (mlc_assignment_diagnostics(assignment).error_count == 0)
        return assignment;
    mlc_assignment_destroy(assignment);
    return NULL;
}
