#include "workbench/common/job.h"

#include <string.h>

#include "base/encoding.h"
#include "base/messages.h"
#include "workbench/common/document_writer.h"

void job_start(Context *context, Job *job, OutputFormat format) {
    *job = (Job){.context = context,
                 .format = format,
                 .arena.context = context,
                 .diagnostics.arena.context = context,
                 .document.arena.context = context,
                 .json.output = &job->output,
                 .output.context = context};
}

void job_fail(Job *job, Status status, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *message = arena_format_list(&job->arena, _(job->context, format), arguments);
    va_end(arguments);
    report_error(&job->diagnostics, (Span){0},
                 status == STATUS_LIMIT ? "study-limit" : "study-failed", "%s", message);
    if (!job->diagnostics.is_last_dropped)
        vector_last(&job->diagnostics.list).file = job->name;
    job->status = job->status ? job->status : status;
}

const Source *job_decode(Job *job, const char *name, const char *bytes, size_t length) {
    const char *problem;
    const Source *source = source_decode(&job->arena, name, bytes, length, &problem);
    if (!source)
        report_file_error(&job->diagnostics, name, "%s", problem);
    return source;
}

// A file's accents are composed as it is read, so an argument's must be too. But its control
// characters, which a file may not have, are kept: a word to match may hold any.
const Source *job_read_argument(Job *job, const char *name, const char *argument) {
    size_t length = strlen(argument);
    if (encoding_detect(argument, length) != ENCODING_UTF8)
        return job_decode(job, name, argument, length);
    const char *copy = arena_string(&job->arena, argument, length);
    return source_compose(&job->arena, source_from_text(&job->arena, name, copy));
}

static const DocumentStyle *style_of(OutputFormat format) {
    switch (format) {
    case OUTPUT_MARKDOWN: return &DOCUMENT_MARKDOWN;
    case OUTPUT_LATEX: return &DOCUMENT_LATEX;
    case OUTPUT_LATEX_FRAGMENT: return &DOCUMENT_LATEX_FRAGMENT;
    case OUTPUT_SVG: return &DOCUMENT_SVG;
    default: return &DOCUMENT_TEXT;
    }
}

void job_write(Job *job, Text *output) {
    document_write(job->document.parts.items, job->document.parts.count, style_of(job->format),
                   output);
    text_append_bytes(output, job->output.bytes, job->output.length);
    if (job->json.needs_comma)
        text_append_character(output, '\n');
}

bool job_write_part(Job *job, uint32_t index, OutputFormat format, Text *output) {
    DocumentPart *part = &job->document.parts.items[index];
    bool has_tikz = part->paint_tikz && (format == OUTPUT_LATEX || format == OUTPUT_LATEX_FRAGMENT);
    if (format == OUTPUT_DOT && part->kind == PART_TREE)
        outline_draw_plain(part->tree, output);
    else if (format == OUTPUT_DOT && part->kind == PART_AUTOMATON)
        part->paint(part->subject, output);
    else if (output_is_for_people(format) && (part->kind != PART_AUTOMATON || has_tikz))
        document_write(part, 1, style_of(format), output);
    else
        return false;
    return true;
}

void job_release(Job *job) {
    document_release(&job->document);
    diagnostics_release(&job->diagnostics);
    text_release(&job->output);
    arena_release(&job->arena);
}
