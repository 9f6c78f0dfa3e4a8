#include "tools/grader/cases.h"

#include <string.h>

#include "base/host/host.h"
#include "base/messages.h"
#include "tools/grader/assembly_kind.h"
#include "tools/mlc/files.h"
#include "tools/mlc/paths.h"

void cases_warn_if_stray(const CaseSearch *search, const char *path) {
    if (path_resembles_expectation(path))
        search_warn(search, path,
                    "this file is skipped: the names of a case's files end in `.in`, `.out`, "
                    "`.status` or `.err`, in lower case");
    else if (path_is_expectation(path) && !search->options->records &&
             !path_has_beside(search->arena, path, ".out"))
        search_warn(search, path, "this file is skipped: there is no `.out` file beside it");
}

// The table would show a whole class failing, with no sign of why.
static void warn_if_saved_for_windows(const CaseSearch *search, const char *path) {
    Text bytes = {.context = search->arena->context};
    const char *text = file_read(path, &bytes) ? text_string(&bytes) : "";
    bool is_space_ignored = search->options->ignores_trailing_space;
    if (strncmp(text, "\xff\xfe", 2) == 0 || strncmp(text, "\xfe\xff", 2) == 0)
        search_warn(search, path, "this file is in UTF-16, and programs read and print UTF-8");
    else if (path_has_suffix(path, ".out") && !is_space_ignored &&
             (strstr(text, "\r\n") || strncmp(text, "\xef\xbb\xbf", 3) == 0))
        search_warn(search, path,
                    "this file has CR LF line ends or a byte-order mark, which a program must "
                    "print too; `--ignore-trailing-space` forgives them");
    text_release(&bytes);
}

// A program among the cases may be the solution, and a report quotes the expected outputs.
static bool is_data(const CaseSearch *search, const char *path) {
    HostStatus status;
    if (path_is_expectation(path) || path_resembles_expectation(path) ||
        search_is_report(search, path) || !host_status(path, &status) ||
        status.kind != HOST_REGULAR_FILE)
        return false;
    return !path_is_program(path) ||
           (path_is_assembly(path) &&
            assembly_kind_of(search->arena->context, path) == ASSEMBLY_DEFINITIONS);
}

static void take_entry(const CaseSearch *search, const char *path, Cases *cases) {
    Arena *arena = search->arena;
    if (path_has_suffix(path, ".out") || path_has_suffix(path, ".in"))
        warn_if_saved_for_windows(search, path);
    bool is_to_record = search->options->records && path_has_suffix(path, ".in") &&
                        !path_has_beside(arena, path, ".out");
    if (path_has_suffix(path, ".out") || is_to_record)
        vector_push(arena, &cases->stems, path_with_suffix(arena, path, ""));
    else if (path_has_suffix(path, ".in") && !path_has_beside(arena, path, ".out"))
        report_file_error(search->diagnostics, path, "this input has no `.out` file beside it");
    else if (host_is_folder(path))
        search_warn(search, path,
                    "this folder is skipped: the cases lie directly in the folder "
                    "of `--cases`");
    else if (is_data(search, path))
        vector_push(arena, &cases->data_files, path);
    else
        cases_warn_if_stray(search, path);
}

Cases cases_find(const CaseSearch *search) {
    const char *folder = search->options->cases_folder;
    Strings paths = search_list(search, folder);
    Cases cases = {0};
    FOR_EACH (path, &paths)
        take_entry(search, *path, &cases);
    if (!cases.stems.count && !search->diagnostics->error_count)
        report_file_error(search->diagnostics, folder, "there is no `.out` file in this folder");
    return cases;
}
