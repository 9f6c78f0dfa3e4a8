#include "tools/grader/reports.h"

#include <errno.h>
#include <string.h>

#include "base/host/host.h"
#include "base/messages.h"
#include "base/output_file.h"
#include "tools/grader/junit.h"
#include "tools/grader/table.h"
#include "tools/mlc/files.h"
#include "tools/mlc/paths.h"

static bool is_standard_output(const char *path) {
    return path && output_file_is_standard(path);
}

// A report is written beside its place and then renamed, so that is what is tried. Gives an
// `errno`, or 0.
static int try_writing(Arena *arena, const char *resolved) {
    HostStatus status;
    if (host_status(resolved, &status) && status.kind != HOST_REGULAR_FILE)
        return status.kind == HOST_FOLDER ? EISDIR : 0;
    const char *test = arena_format(arena, "%s.%u.tmp", resolved, host_process_number());
    HostFile file = host_open(test, HOST_OPEN_WRITE | HOST_OPEN_CREATE | HOST_OPEN_EXCLUSIVE,
                              HOST_USUAL_PERMISSIONS);
    if (file == HOST_NO_FILE)
        return errno;
    host_close(file);
    host_remove(test);
    return 0;
}

// A report's name is easily left out, as in `--csv *.ml`, and the first program then stands for it.
static bool may_hold_report(const char *path, Arena *arena, Diagnostics *diagnostics) {
    if (!path || strcmp(path, "-") == 0)
        return true;
    const char *resolved = path_resolved(arena, path);
    bool is_misnamed = path_is_program(path) || path_is_expectation(path);
    if (!is_misnamed && is_standard_output(path))
        return true;
    if (is_misnamed || path_is_program(resolved) || path_is_expectation(resolved)) {
        report_file_error(diagnostics, path, "a report cannot be named like a program or a case");
        return false;
    }
    int error = try_writing(arena, resolved);
    if (error)
        report_file_error(diagnostics, path, "cannot write: %s",
                          _(diagnostics->arena.context, host_error_text(error)));
    return !error;
}

static bool looks_like_report(Arena *arena, const char *path) {
    Text contents = {.context = arena->context};
    bool is_report = path_has_suffix(path, ".csv") || path_has_suffix(path, ".xml") ||
                     !file_read(path, &contents) || !contents.length ||
                     strncmp(contents.bytes, "program,", strlen("program,")) == 0 ||
                     strncmp(contents.bytes, "<?xml", strlen("<?xml")) == 0;
    text_release(&contents);
    return is_report;
}

// In `--csv class/*`, the first submission may be a file of any kind.
static bool overwrites_no_submission(const char *path, const TestOptions *options, Arena *arena,
                                     Diagnostics *diagnostics) {
    if (!path || !options->cases_folder || is_standard_output(path))
        return true;
    const char *first = options->paths.items[0], *folder = path_folder(arena, path);
    if (strcmp(folder, ".") == 0 || strcmp(folder, path_folder(arena, first)) != 0 ||
        looks_like_report(arena, path))
        return true;
    report_file_error(diagnostics, path, "the report would replace what may be a submission");
    return false;
}

static bool are_apart(const char *path, const char *other, Arena *arena, Diagnostics *diagnostics) {
    if (!path || !other)
        return true;
    if (!(is_standard_output(path) && is_standard_output(other)) &&
        strcmp(path_resolved(arena, path), path_resolved(arena, other)) != 0)
        return true;
    report_file_error(diagnostics, path, "the CSV and the JUnit report need a file each");
    return false;
}

bool reports_can_be_written(const TestOptions *options, Arena *arena, Diagnostics *diagnostics) {
    return may_hold_report(options->csv_path, arena, diagnostics) &&
           may_hold_report(options->junit_path, arena, diagnostics) &&
           overwrites_no_submission(options->csv_path, options, arena, diagnostics) &&
           overwrites_no_submission(options->junit_path, options, arena, diagnostics) &&
           are_apart(options->csv_path, options->junit_path, arena, diagnostics);
}

bool reports_take_standard_output(const TestOptions *options) {
    return is_standard_output(options->csv_path) || is_standard_output(options->junit_path);
}

static void write_report(Context *context, const char *path, void (*render)(const Suite *, Text *),
                         const Suite *suite, Diagnostics *diagnostics) {
    if (!path)
        return;
    Text text = {.context = context};
    render(suite, &text);
    output_file_write(path, text.bytes, text.length, diagnostics);
    text_release(&text);
}

void reports_write(Context *context, const TestOptions *options, const Suite *suite,
                   Diagnostics *diagnostics) {
    write_report(context, options->csv_path, grades_as_csv, suite, diagnostics);
    write_report(context, options->junit_path, junit_render, suite, diagnostics);
}
