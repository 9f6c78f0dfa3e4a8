#include "tools/grader/cases.h"

#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "compiler/front/language.h"
#include "tools/mlc/paths.h"

typedef struct {
    const TestOptions *options;
    Arena *arena;
    Diagnostics *diagnostics;
} Search;

static bool is_folder(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

static bool is_link(const char *path) {
    struct stat status;
    return lstat(path, &status) == 0 && S_ISLNK(status.st_mode);
}

static bool has_suffix(const char *path, const char *suffix) {
    return strcmp(path_suffix(path), suffix) == 0;
}

static bool has_beside(const Search *search, const char *path, const char *suffix) {
    return access(path_with_suffix(search->arena, path, suffix), F_OK) == 0;
}

// Someone else's compiler has nothing to do with an assembly program.
static bool is_program(const Search *search, const char *path) {
    return path_is_program(path) && !(search->options->compiler && path_is_assembly(path));
}

static int is_visible(const struct dirent *entry) {
    return entry->d_name[0] != '.';
}

// In the order that people expect: `case2` comes before `case10`.
static Strings list_folder(const Search *search, const char *folder) {
    Strings paths = {0};
    struct dirent **entries;
    int count = scandir(folder, &entries, is_visible, versionsort);
    if (count < 0) {
        report_file_error(search->diagnostics, folder, "cannot read this folder: %s",
                          strerror(errno));
        return paths;
    }
    for (int index = 0; index < count; index++) {
        vector_push(search->arena, &paths,
                    path_join(search->arena, folder, entries[index]->d_name));
        free(entries[index]);
    }
    free(entries);
    return paths;
}

// A link to a folder is not followed, since it may lead back up.
static void find_in_folder(const Search *search, const char *folder, Strings *programs) {
    Strings paths = list_folder(search, folder);
    FOR_EACH (path, &paths) {
        if (is_folder(*path) && !is_link(*path))
            find_in_folder(search, *path, programs);
        else if (is_program(search, *path) && !is_folder(*path) &&
                 (search->options->cases_folder || has_beside(search, *path, ".out")))
            vector_push(search->arena, programs, *path);
    }
}

// When grading, a file that is named gets its row whatever it is: one student's mistake must not
// keep the class from being graded.
static const char *problem_with_program(const Search *search, const char *path) {
    if (access(path, F_OK) != 0)
        return _(search->arena->context, "there is no such file or folder");
    if (search->options->cases_folder)
        return NULL;
    if (!is_program(search, path))
        return _(search->arena->context, "this is not a program that can be tested");
    return has_beside(search, path, ".out")
               ? NULL
               : _(search->arena->context, "this program has no `.out` file beside it");
}

static Strings find_programs(const Search *search) {
    Strings programs = {0};
    FOR_EACH (path, &search->options->paths) {
        const char *problem = NULL;
        if (is_folder(*path))
            find_in_folder(search, *path, &programs);
        else if ((problem = problem_with_program(search, *path)))
            report_file_error(search->diagnostics, *path, "%s", problem);
        else
            vector_push(search->arena, &programs, *path);
    }
    return programs;
}

bool path_is_program(const char *path) {
    return language_of_path(path) || path_is_assembly(path);
}

bool path_is_expectation(const char *path) {
    return has_suffix(path, ".in") || has_suffix(path, ".out") || has_suffix(path, ".status") ||
           has_suffix(path, ".err");
}

static Strings find_stems(const Search *search, Suite *suite) {
    const char *folder = search->options->cases_folder;
    Strings stems = {0}, paths = list_folder(search, folder);
    FOR_EACH (path, &paths) {
        if (has_suffix(*path, ".out"))
            vector_push(search->arena, &stems, path_with_suffix(search->arena, *path, ""));
        else if (has_suffix(*path, ".in") && !has_beside(search, *path, ".out"))
            report_file_error(search->diagnostics, *path,
                              "this input has no `.out` file beside it");
        else if (!path_is_expectation(*path) && !path_is_program(*path) && !is_folder(*path))
            vector_push(search->arena, &suite->data_files, *path);
    }
    if (!stems.count && !search->diagnostics->error_count)
        report_file_error(search->diagnostics, folder, "there is no `.out` file in this folder");
    return stems;
}

bool suite_find(Suite *suite, const TestOptions *options, Arena *arena, Diagnostics *diagnostics) {
    Search search = {options, arena, diagnostics};
    Strings stems = options->cases_folder ? find_stems(&search, suite) : (Strings){0};
    Strings programs = find_programs(&search);
    suite->case_count = stems.count;
    FOR_EACH (program, &programs) {
        if (!options->cases_folder)
            vector_push(
                arena, &suite->trials,
                (Trial){.program = *program, .stem = path_with_suffix(arena, *program, "")});
        FOR_EACH (stem, &stems)
            vector_push(arena, &suite->trials, (Trial){.program = *program, .stem = *stem});
    }
    FOR_EACH (trial, &suite->trials) {
        trial->context.settings = arena->context->settings;
        trial->explanation.context = &trial->context;
    }
    if (!programs.count && !diagnostics->error_count)
        report_file_error(
            diagnostics, options->paths.items[0], "%s",
            options->cases_folder
                ? _(arena->context, "there is no program here")
                : _(arena->context, "there is no program with a `.out` file beside it here"));
    return !diagnostics->error_count;
}

void suite_release(Suite *suite) {
    FOR_EACH (trial, &suite->trials)
        text_release(&trial->explanation);
}

const char *trial_case_name(const Trial *trial) {
    return path_name(trial->stem);
}
