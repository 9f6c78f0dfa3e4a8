#include "tools/grader/file_access.h"

#include <string.h>

#include "base/messages.h"
#include "base/strings.h"
#include "tools/grader/assembly_kind.h"
#include "tools/grader/search.h"
#include "tools/mlc/paths.h"

static bool is_beside(Arena *arena, const char *path, const char *other) {
    return strcmp(path_folder(arena, path), path_folder(arena, other)) == 0;
}

static bool is_among_cases(const FileAccess *access, Arena *arena, const char *path) {
    return access->cases_folder && strcmp(path_folder(arena, path), access->cases_folder) == 0;
}

// Some systems take `ONE.OUT` for `one.out`.
static bool is_answer(const FileAccess *access, Arena *arena, const char *path) {
    const char *suffix = path_suffix(path);
    bool has_answer_suffix = string_equals_ignoring_case(suffix, ".out") ||
                             string_equals_ignoring_case(suffix, ".err") ||
                             string_equals_ignoring_case(suffix, ".status");
    if (!has_answer_suffix)
        return false;
    return access->cases_folder ? is_among_cases(access, arena, path)
                                : path_has_program_beside(arena, path);
}

static bool holds_program(const FileAccess *access, Arena *arena, const char *folder) {
    Strings paths = {0};
    folder_list(arena, folder, &paths);
    FOR_EACH (path, &paths)
        if (path_is_assembly(*path) ? assembly_kind_of(access->context, *path) == ASSEMBLY_PROGRAM
                                    : path_is_program(*path))
            return true;
    return false;
}

// Whether a folder on the way down to the file, but not to the program, has a program of its own.
static bool is_in_another_folder(const FileAccess *access, Arena *arena, const char *path) {
    for (const char *folder = path_folder(arena, path); !path_is_within(access->program, folder);
         folder = path_folder(arena, folder))
        if (holds_program(access, arena, folder))
            return true;
    return false;
}

// The file is under the submission's folder, which other students may share.
static bool is_classmates(const FileAccess *access, Arena *arena, const char *path) {
    AssemblyKind kind = assembly_kind_of(access->context, path);
    if (kind == ASSEMBLY_PROGRAM || is_in_another_folder(access, arena, path))
        return true;
    if (access->is_among_classmates)
        return kind != ASSEMBLY_DEFINITIONS || !is_beside(arena, path, access->program);
    return kind == ASSEMBLY_INSTRUCTIONS &&
           assembly_kind_of(access->context, access->program) == ASSEMBLY_DEFINITIONS;
}

// The current folder of a submission is its scratch folder, which holds the data files.
static const char *reason_to_refuse(const FileAccess *access, Arena *arena, const char *path,
                                    bool is_allowed_by_option) {
    if (is_answer(access, arena, path))
        return N_("it belongs to a case");
    if (is_allowed_by_option || !access->own_folder || strcmp(path, access->program) == 0 ||
        path_is_within(path, path_resolved(arena, ".")))
        return NULL;
    if (is_among_cases(access, arena, path))
        return N_("it belongs to a case");
    if (!path_is_within(path, access->own_folder))
        return N_("it is outside the student's own folder; `--allow-files` adds another");
    if (is_classmates(access, arena, path))
        return N_("it may be a classmate's work; `--allow-files` names a folder that all may use");
    return NULL;
}

static const char *reason_to_refuse_include(const FileGuard *guard, const char *resolved,
                                            bool is_allowed_by_option) {
    const FileAccess *access = (const FileAccess *)guard;
    Arena arena = {.context = access->context};
    const char *refusal = reason_to_refuse(access, &arena, resolved, is_allowed_by_option);
    arena_release(&arena);
    return refusal ? _(access->context, refusal) : NULL;
}

static bool forbids_opening(const FileGuard *guard, const char *resolved) {
    const FileAccess *access = (const FileAccess *)guard;
    Arena arena = {.context = access->context};
    bool is_forbidden = is_answer(access, &arena, resolved);
    arena_release(&arena);
    return is_forbidden;
}

const FileGuard *file_access_guard(FileAccess *access) {
    access->guard = (FileGuard){reason_to_refuse_include, forbids_opening};
    return &access->guard;
}
