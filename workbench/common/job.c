#include "workbench/common/job.h"

#include <string.h>

#include "base/encoding.h"
#include "base/messages.h"
#include "base/output_file.h"

void job_fail(Job *job, Status status, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    report_file_error(&job->diagnostics, job->name, "%s",
                      arena_format_list(&job->arena, _(job->context, format), arguments));
    va_end(arguments);
    job->status = job->status ? job->status : status;
}

Job job_create(Context *context, const char *name, uint32_t state_limit) {
    return (Job){.context = context,
                 .name = name,
                 .output_path = "-",
                 .state_limit = state_limit,
                 .arena.context = context,
                 .diagnostics.arena.context = context,
                 .document = {context, .body.context = context},
                 .output.context = context};
}

void job_start(Job *job) {
    job->json.output = &job->output;
    job->document.style = job->format == OUTPUT_MARKDOWN ? &DOCUMENT_MARKDOWN
                          : job->format == OUTPUT_LATEX  ? &DOCUMENT_LATEX
                                                         : &DOCUMENT_TEXT;
}

const Source *job_read_file(Job *job, const char *path) {
    const char *problem;
    const Source *source = source_read(&job->arena, path, &problem);
    if (!source)
        report_file_error(&job->diagnostics, path, "%s", problem);
    return source && output_file_spares(job->output_path, path, &job->diagnostics) ? source : NULL;
}

// A file's accents are composed as it is read, so an argument's must be too. But its control
// characters, which a file may not have, are kept: a word to match may hold any.
const Source *job_read_argument(Job *job, const char *name, const char *argument) {
    if (encoding_detect(argument, strlen(argument)) == ENCODING_UTF8)
        return source_compose(&job->arena, source_from_text(&job->arena, name, argument));
    const char *problem;
    const Source *source = source_decode(&job->arena, name, argument, strlen(argument), &problem);
    if (!source)
        report_file_error(&job->diagnostics, name, "%s", problem);
    return source;
}

int job_finish(Job *job) {
    if (job->status == STATUS_USAGE)
        report_note(&job->diagnostics, (Span){0}, "`%s --help` lists the options", job->name);
    diagnostics_print(&job->diagnostics, stderr);
    if (job->document.last_part)
        document_finish(&job->document, &job->output);
    if (job->json.needs_comma)
        text_append_character(&job->output, '\n');
    if (job->output.length && !output_file_write(job->output_path, job->output.bytes,
                                                 job->output.length, &job->diagnostics))
        job->status = STATUS_ERROR;
    diagnostics_print(&job->diagnostics, stderr);
    Status status = !job->status && job->diagnostics.error_count ? STATUS_ERROR : job->status;
    diagnostics_release(&job->diagnostics);
    text_release(&job->output);
    arena_release(&job->arena);
    return status;
}
