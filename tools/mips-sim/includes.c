#include "tools/mips-sim/includes.h"

#include <string.h>

#include "base/host/host.h"
#include "base/messages.h"
#include "base/source.h"
#include "base/strings.h"
#include "tools/mips-sim/confinement.h"

// With its final slash; empty for the current directory.
static const char *directory_of(Arena *arena, const char *path) {
    return arena_string(arena, path, (size_t)(host_path_name(path) - path));
}

static bool is_under_allowed_directory(const IncludePolicy *policy, const char *real_path) {
    for (uint32_t index = 0; index < policy->allowed_directory_count; index++)
        if (confinement_allows(policy->allowed_directories[index], real_path))
            return true;
    return false;
}

static bool has_assembly_suffix(const char *path) {
    const char *suffix = strrchr(path, '.');
    return suffix && (string_equals_ignoring_case(suffix, ".s") ||
                      string_equals_ignoring_case(suffix, ".asm") ||
                      string_equals_ignoring_case(suffix, ".inc"));
}

typedef struct {
    const IncludePolicy *policy;
    Arena *arena;
    const mlc_Inclusion *request;
} Search;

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
static const char *reason_to_refuse_place(const Search *search, const Candidate *candidate) {
    const char *real_path = candidate->real_path;
    const FileGuard *guard = search->policy->guard;
    bool is_allowed = is_under_allowed_directory(search->policy, real_path);
    const char *refusal =
        guard ? guard->reason_to_refuse_include(guard, real_path, is_allowed) : NULL;
    if (refusal || is_allowed)
        return refusal;
    const char *own = directory_of(search->arena, search->request->given);
    if (confinement_allows(".", real_path) || (*own && confinement_allows(own, real_path)) ||
        (candidate->is_relative &&
         has_assembly_suffix(candidate->exists ? real_path : candidate->path)))
        return NULL;
    return _(search->arena->context,
             "outside the current directory and the source's own, only a relative path to a `.s`, "
             "`.asm` or `.inc` file is allowed; `--allow-files` adds a directory");
}

static bool is_usable(const Search *search, const Candidate *candidate) {
    return candidate->exists && !reason_to_refuse_place(search, candidate);
}

// Beside the file that names it, or else in the current directory.
static void locate(const Search *search, Candidate *candidate) {
    const char *path = search->request->name;
    candidate->is_relative = !host_path_is_absolute(path);
    const char *directory =
        candidate->is_relative ? directory_of(search->arena, search->request->including) : "";
    const char *beside = arena_format(search->arena, "%s%s", directory, path);
    resolve(candidate, beside);
    if (is_usable(search, candidate))
        return;
    resolve(candidate, path);
    if (!is_usable(search, candidate))
        resolve(candidate, beside);
}

// Why the file may not be included, or NULL. A pipe or a device could make the assembler wait.
static const char *reason_to_refuse(const Search *search, const Candidate *candidate) {
    Context *context = search->arena->context;
    HostStatus status;
    if (search->policy->forbids_files)
        return _(context, "`--no-files` forbids it");
    const char *refusal = reason_to_refuse_place(search, candidate);
    if (refusal)
        return refusal;
    if (!candidate->exists)
        return _(context, "there is no such file");
    if (!host_status(candidate->real_path, &status) || status.kind != HOST_REGULAR_FILE)
        return _(context, "it is not an ordinary file");
    return NULL;
}

static const char *include(void *user, const mlc_Inclusion *inclusion, mlc_File *file) {
    Search *search = user;
    search->request = inclusion;
    Candidate candidate;
    locate(search, &candidate);
    file->name = candidate.path;
    const char *problem = reason_to_refuse(search, &candidate);
    if (problem)
        return problem;
    file->contents.bytes =
        source_read_bytes(search->arena, candidate.real_path, &file->contents.size, &problem);
    return file->contents.bytes ? NULL : problem;
}

void includes_allow(mlc_AssemblyOptions *options, const IncludePolicy *policy, Arena *arena) {
    options->include = include;
    options->user = arena_copy(arena, &(Search){.policy = policy, .arena = arena}, sizeof(Search));
}
