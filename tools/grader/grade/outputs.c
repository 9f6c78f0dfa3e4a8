#include "tools/grader/grade/outputs.h"

#include <ctype.h>
#include <errno.h>
#include <string.h>

#include "base/diff.h"
#include "base/encoding.h"
#include "base/host/folders.h"
#include "base/messages.h"
#include "base/output_file.h"
#include "tools/grader/grade/feedback.h"
#include "tools/grader/search.h"
#include "tools/mlc/paths.h"

enum { BAR_WIDTH = 30, PAGE_NAME_BYTES = 150 };

static void report_failure(GradeOutputs *outputs, const char *path, int error) {
    report_file_error(outputs->diagnostics, path, "cannot write: %s",
                      _(outputs->arena->context, host_error_text(error)));
}

// It empties the text.
static void send(ReportFile *report, Text *text) {
    if (!report->error && !host_write_all(report->file, text_string(text), text->length))
        report->error = errno;
    text_release(text);
}

static void send_part(GradeOutputs *outputs, ReportFile *report,
                      void (*part)(const ClassSummary *, Text *)) {
    Text text = {.context = outputs->arena->context};
    if (part)
        part(&outputs->summary, &text);
    send(report, &text);
}

static void show_progress(const GradeOutputs *outputs, bool is_shown) {
    if (!outputs->shows_progress)
        return;
    const ClassSummary *summary = &outputs->summary;
    Text bar = {.context = outputs->arena->context};
    text_append(&bar, "\r\033[K");
    for (uint64_t cell = 0; is_shown && cell < BAR_WIDTH; cell++)
        text_append(&bar,
                    cell * summary->expected < (uint64_t)summary->marked * BAR_WIDTH ? "█" : "░");
    if (is_shown)
        text_format(&bar, " %u/%u", summary->marked, summary->expected);
    host_terminal_write(HOST_ERRORS, bar.bytes, bar.length);
    text_release(&bar);
}

// ---- Opening ----

bool outputs_is_named_like_input(const char *path) {
    const char *suffix = path_suffix(path);
    return mlc_language_of(path) || strcmp(suffix, ".yaml") == 0 || strcmp(suffix, ".yml") == 0 ||
           strcmp(suffix, ".zip") == 0;
}

// A report's name is easily left out, as in `--csv class/*`, and a submission then stands for it.
static bool may_be_replaced(GradeOutputs *outputs, const Roster *roster, const char *resolved) {
    Arena *arena = outputs->arena;
    if (outputs_is_named_like_input(resolved))
        return false;
    FOR_EACH (student, &roster->students)
        FOR_EACH (part, &(*student)->parts)
            if (part->path && strcmp(path_name(part->path), path_name(resolved)) == 0 &&
                strcmp(path_resolved(arena, part->path), resolved) == 0)
                return false;
    for (uint32_t index = 0; index < roster->input_count; index++)
        if (strcmp(roster->teacher_paths.items[index], resolved) == 0)
            return false;
    return true;
}

static bool is_taken(GradeOutputs *outputs, const char *path, const char *resolved) {
    FOR_EACH (other, &outputs->files)
        if (output_file_is_standard(path)
                ? other->file == HOST_OUTPUT
                : strcmp(path_resolved(outputs->arena, other->path), resolved) == 0)
            return true;
    return false;
}

static void open_report(GradeOutputs *outputs, const Roster *roster, const ReportFormat *format,
                        const char *path) {
    const char *resolved = path_resolved(outputs->arena, path);
    ReportFile report = {format, path, .file = HOST_OUTPUT};
    if (is_taken(outputs, path, resolved))
        return report_file_error(outputs->diagnostics, path, "each report needs a file of its own");
    if (!output_file_is_standard(path)) {
        if (!may_be_replaced(outputs, roster, resolved))
            return report_file_error(outputs->diagnostics, path,
                                     "the report would replace what may be a submission");
        HostStatus status = {HOST_REGULAR_FILE, .permissions = HOST_USUAL_PERMISSIONS};
        if (!host_status(resolved, &status) || status.kind == HOST_REGULAR_FILE)
            report.temporary =
                arena_format(outputs->arena, "%s.%u.tmp", resolved, host_process_number());
        report.file = host_open(report.temporary ?: path,
                                HOST_OPEN_WRITE |
                                    (report.temporary ? HOST_OPEN_CREATE | HOST_OPEN_EXCLUSIVE : 0),
                                status.permissions);
    }
    if (report.file == HOST_NO_FILE)
        report_failure(outputs, path, errno);
    else
        vector_push(outputs->arena, &outputs->files, report);
}

static void close_report(GradeOutputs *outputs, ReportFile *report, bool is_kept) {
    if (report->file > HOST_ERRORS && !host_close(report->file) && !report->error)
        report->error = errno;
    if (is_kept && report->temporary && !report->error &&
        !host_rename(report->temporary, path_resolved(outputs->arena, report->path)))
        report->error = errno;
    if (report->temporary && (report->error || !is_kept))
        host_remove(report->temporary);
    if (report->error && !host_is_interrupted())
        report_failure(outputs, report->path, report->error);
}

// A report for machines has standard output to itself.
static void add_table(GradeOutputs *outputs) {
    HostFile file = is_taken(outputs, "-", "") ? HOST_ERRORS : HOST_OUTPUT;
    vector_push(outputs->arena, &outputs->files,
                (ReportFile){&TABLE_FORMAT, "<stdout>", .file = file});
}

bool outputs_open(GradeOutputs *outputs, const GradeOptions *options, const Roster *roster,
                  mlc_AssignmentFacts facts) {
    static const ReportFormat *const formats[] = {&CSV_FORMAT, &JSON_FORMAT, &JUNIT_FORMAT,
                                                  &GRADESCOPE_FORMAT};
    bool is_alone = roster->students.count == 1 && !options->class_path;
    *outputs = (GradeOutputs){roster->arena,
                              roster->diagnostics,
                              {facts, .shows_feedback = options->is_verbose || is_alone,
                               .expected = roster->students.count},
                              .feedback_folder = options->feedback_folder,
                              .shows_progress = !is_alone && host_is_terminal(HOST_ERRORS)};
    FOR_EACH (student, &roster->students)
        outputs->summary.name_width =
            MAXIMUM(outputs->summary.name_width,
                    table_name_width(roster->arena->context, (*student)->name));
    for (size_t index = 0; index < GRADE_REPORT_COUNT; index++)
        if (options->reports[index])
            open_report(outputs, roster, formats[index], options->reports[index]);
    const char *folder = options->feedback_folder;
    if (folder && !outputs->diagnostics->error_count && !host_is_folder(folder) &&
        !host_make_folder(folder))
        report_failure(outputs, folder, errno);
    add_table(outputs);
    bool is_open = !outputs->diagnostics->error_count;
    FOR_EACH (report, &outputs->files)
        if (is_open)
            send_part(outputs, report, report->format->open);
        else
            close_report(outputs, report, false);
    show_progress(outputs, is_open);
    return is_open;
}

// ---- Adding ----

// A name that every system takes, and that no other page has even where capitals do not count.
static const char *page_name(GradeOutputs *outputs, Arena *scratch, const char *student) {
    student += strspn(student, "./");
    char *stem = arena_string(
        scratch, student, utf8_character_start(student, MINIMUM(strlen(student), PAGE_NAME_BYTES)));
    for (size_t length = strlen(stem); length && stem[length - 1] == '/';)
        stem[--length] = '\0';
    for (char *each = stem; *each; each++)
        if ((uint8_t)*each < ' ' || strchr("/\\:*?\"<>|", *each))
            *each = '_';
    stem = *stem ? stem : "submission";
    for (uint32_t copy = 1;; copy++) {
        const char *name = copy == 1 ? arena_format(scratch, "%s.html", stem)
                                     : arena_format(scratch, "%s-%u.html", stem, copy);
        char *key = arena_format(scratch, "%s", name);
        for (char *each = key; *each; each++)
            *each = (char)tolower((uint8_t)*each);
        if (map_get_name(&outputs->page_names, key))
            continue;
        map_put_name(outputs->arena, &outputs->page_names, key, outputs);
        return name;
    }
}

static void write_page(GradeOutputs *outputs, const char *student, const char *visible,
                       mlc_Marking *marking) {
    Arena scratch = {.context = outputs->arena->context};
    Text page = {.context = scratch.context};
    mlc_Mark mark = mlc_marking_result(marking);
    const char *title = outputs->summary.facts.title;
    feedback_as_page(*title ? title : _(scratch.context, "Assignment"), visible, &mark, &page);
    output_file_write(
        path_join(&scratch, outputs->feedback_folder, page_name(outputs, &scratch, student)),
        page.bytes, page.length, outputs->diagnostics);
    text_release(&page);
    arena_release(&scratch);
}

static void warn(const char *visible, const char *warning, Context *context) {
    Text line = {.context = context};
    text_format(&line, "%s: %s: ", visible, _(context, "warning"));
    for (const char *cursor = warning; *cursor; cursor++)
        text_append_character(&line, (uint8_t)*cursor < ' ' ? '?' : *cursor);
    fprintf(stderr, "%s\n", line.bytes);
    text_release(&line);
}

void outputs_add(GradeOutputs *outputs, const char *name, const Strings *warnings,
                 mlc_Marking *marking) {
    Context *context = outputs->arena->context;
    Text visible = {.context = context};
    diff_append_visible(name, strlen(name), &visible);
    show_progress(outputs, false);
    FOR_EACH (warning, warnings)
        warn(text_string(&visible), *warning, context);
    FOR_EACH (report, &outputs->files) {
        Text text = {.context = context};
        report->format->add(&outputs->summary, name, marking, &text);
        send(report, &text);
    }
    if (outputs->feedback_folder)
        write_page(outputs, name, text_string(&visible), marking);
    outputs->summary.marked++;
    show_progress(outputs, true);
    text_release(&visible);
}

void outputs_close(GradeOutputs *outputs) {
    show_progress(outputs, false);
    FOR_EACH (report, &outputs->files) {
        send_part(outputs, report, report->format->close);
        close_report(outputs, report, outputs->summary.marked > 0);
    }
}
