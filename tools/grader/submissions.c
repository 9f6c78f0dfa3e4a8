#include "tools/grader/submissions.h"

#include <errno.h>
#include <string.h>

#include "base/host/host.h"
#include "base/map.h"
#include "base/messages.h"
#include "base/strings.h"
#include "tools/grader/assembly_kind.h"
#include "tools/mlc/paths.h"

enum { IGNORED_FILES_SHOWN = 5 }; // without `--verbose`

typedef struct {
    const CaseSearch *search;
    Arena *arena;
    const char *cases_folder; // resolved
    Submissions found;
    Strings ignored; // the other files of students who have a program
} Finder;

static void add(Finder *finder, const char *path, const char *student_folder, const char *problem) {
    vector_push(finder->arena, &finder->found,
                (Submission){.path = path, .problem = problem, .student_folder = student_folder});
}

static const char *not_a_program(const Finder *finder) {
    return _(finder->arena->context, "this is not a program that can be tested");
}

// A pipe would keep the run waiting.
static const char *problem_with_file(const Finder *finder, const char *path) {
    HostStatus status;
    if (!host_status(path, &status))
        return arena_say(finder->arena, "cannot read this file: %s",
                         _(finder->arena->context, host_error_text(errno)));
    return status.kind == HOST_REGULAR_FILE && path_is_program(path) ? NULL : not_a_program(finder);
}

static bool is_cases_folder(const Finder *finder, const char *folder) {
    return strcmp(path_resolved(finder->arena, folder), finder->cases_folder) == 0;
}

static bool is_plain_folder(const char *path) {
    return host_is_folder(path) && !path_is_link(path);
}

static bool is_program_file(const char *path) {
    return path_is_program(path) && !host_is_folder(path);
}

static bool is_include_file(const char *path) {
    return string_equals_ignoring_case(path_suffix(path), ".inc");
}

static uint32_t count_runnable(const Finder *finder, uint32_t first) {
    uint32_t count = 0;
    for (uint32_t index = first; index < finder->found.count; index++)
        count += is_program_file(finder->found.items[index].path);
    return count;
}

// The rows that a folder has got since `first` hold no program, so it gets one in their place.
static void mark_as_empty(Finder *finder, const char *folder, const Strings *entries,
                          uint32_t first, uint32_t first_ignored) {
    bool has_one_file = entries->count == 1 && !host_is_folder(entries->items[0]);
    finder->found.count = first;
    finder->ignored.count = first_ignored;
    if (has_one_file)
        add(finder, entries->items[0], NULL, not_a_program(finder));
    else
        add(finder, folder, NULL, _(finder->arena->context, "there is no program here"));
}

// A folder that holds only folders may be a group of students, so there each needs a program. A
// link to a folder is not followed, since it may lead back up.
static void search_student_folder(Finder *finder, const char *folder, const char *student_folder,
                                  bool needs_program) {
    Strings entries = {0};
    if (!folder_list(finder->arena, folder, &entries))
        return add(finder, folder, NULL,
                   arena_say(finder->arena, "cannot read this folder: %s",
                             _(finder->arena->context, host_error_text(errno))));
    uint32_t first = finder->found.count, first_ignored = finder->ignored.count;
    bool holds_cases = is_cases_folder(finder, folder), holds_program = holds_cases;
    bool holds_source = false; // or assembly, beside which intermediate code is a by-product
    FOR_EACH (entry, &entries) {
        holds_program |= is_program_file(*entry);
        holds_source |= is_program_file(*entry) && !path_is_intermediate(*entry);
    }
    FOR_EACH (entry, &entries) {
        if (is_plain_folder(*entry))
            search_student_folder(finder, *entry, student_folder, needs_program && !holds_program);
        else if (is_program_file(*entry) && !(holds_source && path_is_intermediate(*entry)))
            add(finder, *entry, student_folder, problem_with_file(finder, *entry));
        else if (!holds_cases && !is_include_file(*entry) &&
                 !search_is_report(finder->search, *entry))
            vector_push(finder->arena, &finder->ignored, *entry);
    }
    bool leads_to_cases =
        path_is_within(finder->cases_folder, path_resolved(finder->arena, folder));
    if (needs_program && !leads_to_cases && !count_runnable(finder, first))
        mark_as_empty(finder, folder, &entries, first, first_ignored);
}

static const char *link_problem(const Finder *finder) {
    return _(finder->arena->context, "this is a link to a file that is not the student's own");
}

// A teacher may gather a class with links to folders that lie elsewhere.
static bool leads_elsewhere(const Finder *finder, const char *link, const char *class_folder) {
    const char *target = path_resolved(finder->arena, link);
    const char *class = path_resolved(finder->arena, class_folder);
    return !path_is_within(target, class) && !path_is_within(class, target) &&
           !path_is_within(target, finder->cases_folder);
}

static void search_class_folder(Finder *finder, const char *folder) {
    Strings entries = search_list(finder->search, folder);
    bool holds_cases = is_cases_folder(finder, folder);
    FOR_EACH (entry, &entries) {
        if (path_is_derived(finder->arena, *entry) && !host_is_folder(*entry))
            continue;
        if (host_is_folder(*entry) && path_is_link(*entry) &&
            !leads_elsewhere(finder, *entry, folder))
            add(finder, *entry, NULL, link_problem(finder));
        else if (host_is_folder(*entry))
            search_student_folder(finder, *entry, *entry, true);
        else if (path_is_program(*entry) || !(holds_cases || is_include_file(*entry) ||
                                              search_is_report(finder->search, *entry)))
            add(finder, *entry, NULL, problem_with_file(finder, *entry));
    }
}

static void warn_of_ignored_files(const Finder *finder) {
    const Strings *ignored = &finder->ignored;
    uint32_t shown = finder->search->options->is_verbose
                         ? ignored->count
                         : MINIMUM(ignored->count, (uint32_t)IGNORED_FILES_SHOWN);
    for (uint32_t index = 0; index < shown; index++)
        search_warn(finder->search, ignored->items[index],
                    "this file is skipped: it is not a program");
    if (shown < ignored->count)
        search_warn(finder->search, "mlc test",
                    "other files are skipped likewise (%u); `--verbose` names them",
                    ignored->count - shown);
}

// A link must not lead to a classmate's program, nor to a solution that lies among the cases.
static void refuse_links_to_others(Finder *finder) {
    Arena *arena = finder->arena;
    Map owners = {0};
    FOR_EACH (submission, &finder->found)
        if (!path_is_link(submission->path))
            map_put_name(arena, &owners, path_resolved(arena, submission->path), submission);
    FOR_EACH (submission, &finder->found) {
        if (submission->problem || !path_is_link(submission->path))
            continue;
        const char *target = path_resolved(arena, submission->path);
        const char *own = submission->student_folder;
        if (own ? !path_is_within(target, path_resolved(arena, own))
                : map_get_name(&owners, target) ||
                      strcmp(path_folder(arena, target), finder->cases_folder) == 0)
            submission->problem = link_problem(finder);
    }
}

typedef struct {
    uint32_t files, programs;
} Neighbours;

// A program with its own macros and routines beside it is alone. One without `main` cannot be told
// from them, so for it any neighbour is a classmate.
static void find_classmates(Finder *finder) {
    Arena *arena = finder->arena;
    Map folders = {0};
    Neighbours **neighbours = NEW_ARRAY(arena, Neighbours *, finder->found.count + 1);
    bool *is_program = NEW_ARRAY(arena, bool, finder->found.count + 1);
    for (uint32_t index = 0; index < finder->found.count; index++) {
        const Submission *submission = &finder->found.items[index];
        if (submission->problem || submission->student_folder)
            continue;
        const char *folder = path_resolved(arena, path_folder(arena, submission->path));
        void **slot = map_slot(arena, &folders, folder, strlen(folder));
        neighbours[index] = *slot = *slot ?: NEW(arena, Neighbours);
        is_program[index] = !path_is_assembly(submission->path) ||
                            assembly_kind_of(arena->context, submission->path) == ASSEMBLY_PROGRAM;
        neighbours[index]->files++;
        neighbours[index]->programs += is_program[index];
    }
    for (uint32_t index = 0; index < finder->found.count; index++)
        finder->found.items[index].is_among_classmates =
            neighbours[index] &&
            (is_program[index] ? neighbours[index]->programs : neighbours[index]->files) > 1;
}

Submissions submissions_find(const CaseSearch *search) {
    Finder finder = {.search = search,
                     .arena = search->arena,
                     .cases_folder = path_resolved(search->arena, search->options->cases_folder)};
    FOR_EACH (path, &search->options->paths) {
        if (host_is_folder(*path))
            search_class_folder(&finder, *path);
        else if (host_exists(*path) || path_is_link(*path))
            add(&finder, *path, NULL, problem_with_file(&finder, *path));
        else
            report_file_error(search->diagnostics, *path, "there is no such file or folder");
    }
    warn_of_ignored_files(&finder);
    refuse_links_to_others(&finder);
    find_classmates(&finder);
    return finder.found;
}
