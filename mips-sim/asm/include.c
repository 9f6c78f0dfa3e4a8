#include "mips-sim/asm/include.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "mips-sim/asm/report.h"
#include "mips-sim/asm/statement.h"
#include "mips-sim/machine/system/confinement.h"

// A file that is being read.
struct Inclusion {
    const char *real_path;
    uint32_t depth;
    const Inclusion *outer;
};

// With its final slash; empty for the current directory.
static const char *directory_of(Arena *arena, const char *path) {
    const char *slash = strrchr(path, '/');
    return arena_string(arena, path, slash ? (size_t)(slash + 1 - path) : 0);
}

// A forbidden file passes for a missing one, so that a stranger's program learns nothing of it.
static bool is_in_reach(Assembler *assembler, const char *path, char real_path[PATH_MAX]) {
    const AssemblyOptions *options = assembler->options;
    if (!realpath(path, real_path))
        return false;
    for (uint32_t index = 0; index < options->allowed_directory_count; index++)
        if (confinement_allows(options->allowed_directories[index], real_path))
            return true;
    const char *own = directory_of(&assembler->scratch, assembler->unit->source->name);
    return confinement_allows(".", real_path) || (*own && confinement_allows(own, real_path));
}

// Beside the file that names it, or else in the current directory. Windows's `\` is a separator.
static const char *locate(Assembler *assembler, const Token *name) {
    char *path = arena_string(&assembler->scratch, name->text, name->length);
    for (char *backslash = path; (backslash = strchr(backslash, '\\'));)
        *backslash = '/';
    if (path[0] == '/')
        return path;
    const char *directory = directory_of(&assembler->scratch, assembler->source->name);
    const char *beside = arena_format(&assembler->scratch, "%s%s", directory, path);
    char real_path[PATH_MAX];
    if (is_in_reach(assembler, beside, real_path))
        return beside;
    return is_in_reach(assembler, path, real_path) ? path : beside;
}

static bool is_being_read(const Assembler *assembler, const char *real_path) {
    for (const Inclusion *each = assembler->inclusion; each; each = each->outer)
        if (strcmp(each->real_path, real_path) == 0)
            return true;
    char real_source[PATH_MAX];
    return realpath(assembler->unit->source->name, real_source) &&
           strcmp(real_source, real_path) == 0;
}

// Why the file may not be included, or NULL. A pipe or a device could make the assembler wait.
static const char *find_objection(Assembler *assembler, const char *path, char *real_path) {
    struct stat status;
    if (assembler->options->no_includes)
        return _("`--no-files` forbids it");
    if (!is_in_reach(assembler, path, real_path))
        return _("there is no such file under the current directory or the source's own; "
                 "`--allow-files` adds another");
    if (stat(real_path, &status) != 0 || !S_ISREG(status.st_mode))
        return _("it is not an ordinary file");
    if (is_being_read(assembler, real_path))
        return _("it would include itself");
    return NULL;
}

static bool is_within_limits(Assembler *assembler, const Source *source, uint32_t depth) {
    if (depth > ASM_INCLUDE_DEPTH_LIMIT)
        return asm_fatal(assembler, assembler->span, _("files are included more than %d deep"),
                         ASM_INCLUDE_DEPTH_LIMIT);
    assembler->included_bytes += source->length;
    if (++assembler->inclusion_count > ASM_INCLUDE_COUNT_LIMIT ||
        assembler->included_bytes > SOURCE_SIZE_LIMIT)
        return asm_fatal(assembler, assembler->span,
                         _("the program includes more than %d files, or more than %d MiB"),
                         ASM_INCLUDE_COUNT_LIMIT, SOURCE_SIZE_LIMIT >> 20);
    return true;
}

// Without the file, each use of its macros and labels would be one more error: so a failure halts.
void include_file(Assembler *assembler) {
    const Token *name = assembler->token;
    if (!asm_accept(assembler, TOKEN_STRING)) {
        asm_unexpected(assembler, _("`.include` takes a file's name in double quotes"));
        return;
    }
    if (!asm_expect_end(assembler))
        return;
    char real_path[PATH_MAX];
    const char *path = locate(assembler, name);
    const char *problem = find_objection(assembler, path, real_path);
    Source *source = problem ? NULL : source_read(assembler->output, real_path, &problem);
    if (!source) {
        asm_fatal(assembler, asm_span(assembler, name), _("`%s` cannot be included: %s"), path,
                  problem);
        return;
    }
    source->name = arena_string(assembler->output, path, strlen(path));
    vector_push(assembler->output, &assembler->image->sources, source);

    const Inclusion *outer = assembler->inclusion;
    Inclusion inclusion = {real_path, outer ? outer->depth + 1 : 1, outer};
    if (!is_within_limits(assembler, source, inclusion.depth))
        return;
    assembler->inclusion = &inclusion;
    statements_read(assembler, source);
    assembler->inclusion = outer;
}
