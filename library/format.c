// The standard layout of a file, in the encoding and with the line ends that it was saved with.
#include "compiler/front/format.h"

#include "base/saved_form.h"
#include "library/analysis.h"
#include "mips-sim/editor/format.h"

typedef struct {
    Object *object;
    const mlc_File *file;
    mlc_Language language;
    mlc_Bytes *formatted;
} Formatting;

static bool format_source(Object *object, Arena *arena, const Language *language,
                          const Source *source, Text *text) {
    Diagnostics diagnostics = {.arena.context = &object->context, .warnings = WARNINGS_HIDDEN};
    bool is_formatted = language_format(language, source, text, &diagnostics);
    if (!is_formatted) {
        const mlc_Diagnostic *first = export_diagnostics(arena, &diagnostics).items;
        object_refuse(object, "line %u has a syntax error: %s", first->range.start.line,
                      first->message);
    }
    diagnostics_release(&diagnostics);
    return is_formatted;
}

static bool format_text(const Formatting *job, Arena *arena, Text *text) {
    mlc_Language language = job->language ?: mlc_language_of(job->file->name);
    const Source *source = analysis_decode(job->object, arena, job->file);
    if (!source)
        return false;
    if (analysis_front_end(language))
        return format_source(job->object, arena, analysis_front_end(language), source, text);
    if (language == MLC_LANGUAGE_IR || language == MLC_LANGUAGE_AM)
        return object_refuse(job->object, "intermediate code has no standard layout");
    const char *problem;
    if (language == MLC_LANGUAGE_ASSEMBLY)
        return assembly_format(arena, source, text, &problem) ||
               object_refuse(job->object, "%s", problem);
    return object_refuse(
        job->object,
        "the language is not known: a name ends in `.ml`, `.tg`, `.tig`, `.s` or `.asm`");
}

static void format_job(void *argument) {
    const Formatting *job = argument;
    Context *context = &job->object->context;
    Arena arena = {.context = context};
    Text text = {.context = context}, saved = {.context = context};
    if (format_text(job, &arena, &text)) {
        saved_form_append(job->file->contents.bytes ?: "", job->file->contents.size, &text, &saved);
        *job->formatted = export_text(&job->object->answer, &saved);
    }
    text_release(&text);
    arena_release(&arena);
}

mlc_Status mlc_format(mlc_Context *context, const mlc_File *file, mlc_Language language,
                      mlc_Bytes *formatted) {
    *formatted = (mlc_Bytes){"", 0};
    return object_call(&context->object, format_job,
                       &(Formatting){&context->object, file, language, formatted});
}
