#include "mips-sim/asm/include.h"

#include <string.h>

#include "base/host/host.h"
#include "base/strings.h"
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
    return arena_string(arena, path, (size_t)(host_path_name(path) - path));
}

static bool is_under_allowed_directory(const Assembler *assembler, const char *real_path) {
    const AssemblyOptions *options = assembler->options;
    for (uint32_t index = 0; index < options->allowed_directory_count; index++)
        if (confinement_allows(options->allowed_directories[index], real_path))
            return true;
    return false;
}

static bool has_assembly_suffix(const char *path) {
    const char *suffix = strrchr(path, '.');
    return suffix && (string_equals_ignoring_case(suffix, ".s") ||
                      string_equals_ignoring_case(suffix, ".asm") ||
                      string_equals_ignoring_case(suffix, ".inc"));
}

// A place where the file may be.
typedef struct {
    const char *path;
    bool is_relative; // as the source wrote it
    bool exists;
    char real_path[HOST_PATH_SIZE]; // of a missing file, that of the nearest folder that exists
} Candidate;

static void resolve(Candidate *candidate, const char *path) {
    candidate->path = path;
    candidate->exists = host_resolve_path(path, candidate->real_path);
    if (!candidate->exists && !confinement_resolve(path, candidate->real_path) &&
        !confinement_resolve_ancestor(path, candidate->real_path) &&
        !host_resolve_path(".", candidate->real_path))
        candidate->real_path[0] = '\0';
}

// An error would quote the lines of any file, so outside the program's folders only assembly is
// read. The answer is the same for a missing file, so that a stranger's program learns nothing.
static const char *objection_to_place(Assembler *assembler, const Candidate *candidate) {
    const char *real_path = candidate->real_path;
    const FileGuard *guard = assembler->options->guard;
    bool is_allowed = is_under_allowed_directory(assembler, real_path);
    const char *objection =
        guard ? guard->objection_to_include(guard, real_path, is_allowed) : NULL;
    if (objection || is_allowed)
        return objection;
    const char *own = directory_of(&assembler->scratch, assembler->unit->source->name);
    if (confinement_allows(".", real_path) || (*own && confinement_allows(own, real_path)) ||
        (candidate->is_relative &&
         has_assembly_suffix(candidate->exists ? real_path : candidate->path)))
        return NULL;
    return _(assembler->context,
             "outside the current directory and the source's own, only a relative path to a `.s`, "
             "`.asm` or `.inc` file is allowed; `--allow-files` adds a directory");
}

static bool is_usable(Assembler *assembler, const Candidate *candidate) {
    return candidate->exists && !objection_to_place(assembler, candidate);
}

// Beside the file that names it, or else in the current directory. Windows's `\` is a separator.
static void locate(Assembler *assembler, const Token *name, Candidate *candidate) {
    char *path = arena_string(&assembler->scratch, name->text, name->length);
    for (char *backslash = path; (backslash = strchr(backslash, '\\'));)
        *backslash = '/';
    candidate->is_relative = !host_path_is_absolute(path);
    const char *directory =
        candidate->is_relative ? directory_of(&assembler->scratch, assembler->source->name) : "";
    const char *beside = arena_format(&assembler->scratch, "%s%s", directory, path);
    resolve(candidate, beside);
    if (is_usable(assembler, candidate))
        return;
    resolve(candidate, path);
    if (!is_usable(assembler, candidate))
        resolve(candidate, beside);
}

static bool is_being_read(const Assembler *assembler, const char *real_path) {
    for (const Inclusion *each = assembler->inclusion; each; each = each->outer)
        if (strcmp(each->real_path, real_path) == 0)
            return true;
    char real_source[HOST_PATH_SIZE];
    return host_resolve_path(assembler->unit->source->name, real_source) &&
           strcmp(real_source, real_path) == 0;
}

// Why the file may not be included, or NULL. A pipe or a device could make the assembler wait.
static const char *find_objection(Assembler *assembler, const Candidate *candidate) {
    const char *real_path = candidate->real_path;
    HostStatus status;
    if (assembler->options->no_includes)
        return _(assembler->context, "`--no-files` forbids it");
    const char *objection = objection_to_place(assembler, candidate);
    if (objection)
        return objection;
    if (!candidate->exists)
        return _(assembler->context, "there is no such file");
    if (!host_status(real_path, &status) || status.kind != HOST_REGULAR_FILE)
        return _(assembler->context, "it is not an ordinary file");
    if (is_being_read(assembler, real_path))
        return _(assembler->context, "it would include itself");
    return NULL;
}

static bool is_within_limits(Assembler *assembler, const Source *source, uint32_t depth) {
    if (depth > ASM_INCLUDE_DEPTH_LIMIT)
        return asm_fatal(assembler, assembler->span, "files are included more than %d deep",
                         ASM_INCLUDE_DEPTH_LIMIT);
    assembler->included_bytes += source->length;
    if (++assembler->inclusion_count > ASM_INCLUDE_COUNT_LIMIT ||
        assembler->included_bytes > SOURCE_SIZE_LIMIT)
        return asm_fatal(assembler, assembler->span,
                         "the program includes more than %d files, or more than %d MiB",
                         ASM_INCLUDE_COUNT_LIMIT, SOURCE_SIZE_LIMIT >> 20);
    return true;
}

// Without the file, each use of its macros and labels would be one more error: so a failure halts.
void include_file(Assembler *assembler) {
    const Token *name = assembler->token;
    if (!asm_accept(assembler, TOKEN_STRING)) {
        asm_unexpected(assembler,
                       _(assembler->context, "`.include` takes a file's name in double quotes"));
        return;
    }
    if (!asm_expect_end(assembler))
        return;
    Candidate candidate;
    locate(assembler, name, &candidate);
    const char *path = candidate.path, *real_path = candidate.real_path;
    const char *problem = find_objection(assembler, &candidate);
    Source *source = problem ? NULL : source_read(assembler->output, real_path, &problem);
    if (!source) {
        asm_fatal(assembler, asm_span(assembler, name), "`%s` cannot be included: %s", path,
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
