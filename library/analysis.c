// Making an analysis, and what it says of its files as a whole.
#include "library/analysis.h"

#include <string.h>

#include "base/strings.h"
#include "compiler/driver/languages.h"

static mlc_Language language_of_front_end(const Language *front_end) {
    if (!front_end)
        return MLC_LANGUAGE_UNKNOWN;
    return front_end == analysis_front_end(MLC_LANGUAGE_CTIGRE)  ? MLC_LANGUAGE_CTIGRE
           : front_end == analysis_front_end(MLC_LANGUAGE_TIGER) ? MLC_LANGUAGE_TIGER
                                                                 : MLC_LANGUAGE_MINILANGAGE;
}

static mlc_Language listing_named(const char *name) {
    return string_equals_ignoring_case(name, "ir")   ? MLC_LANGUAGE_IR
           : string_equals_ignoring_case(name, "am") ? MLC_LANGUAGE_AM
                                                     : MLC_LANGUAGE_UNKNOWN;
}

mlc_Language mlc_language_named(const char *name) {
    return listing_named(name) ?: language_of_front_end(language_named(name));
}

mlc_Language mlc_language_of(const char *file_name) {
    if (language_of_path(file_name))
        return language_of_front_end(language_of_path(file_name));
    static const char *const ASSEMBLY_SUFFIXES[] = {".s", ".asm", ".inc", ".mips"};
    const char *suffix = strrchr(file_name, '.');
    for (size_t index = 0; suffix && index < COUNT_OF(ASSEMBLY_SUFFIXES); index++)
        if (string_equals_ignoring_case(suffix, ASSEMBLY_SUFFIXES[index]))
            return MLC_LANGUAGE_ASSEMBLY;
    return suffix ? listing_named(suffix + 1) : MLC_LANGUAGE_UNKNOWN;
}

const Language *analysis_front_end(mlc_Language language) {
    return language == MLC_LANGUAGE_MINILANGAGE ? language_named("minilangage")
           : language == MLC_LANGUAGE_CTIGRE    ? language_named("ctigre")
           : language == MLC_LANGUAGE_TIGER     ? language_named("tiger")
                                                : NULL;
}

// NULL after a refusal.
static const Analyser *analyser_of(Object *object, mlc_Language language) {
    if (analysis_front_end(language))
        return &SOURCE_ANALYSER;
    if (language == MLC_LANGUAGE_ASSEMBLY)
        return &ASSEMBLY_ANALYSER;
    if (language == MLC_LANGUAGE_IR || language == MLC_LANGUAGE_AM)
        return &LISTING_ANALYSER;
    object_refuse(object,
                  "the language is not known: a name ends in `.ml`, `.tg`, `.tig`, `.s` or `.asm`");
    return NULL;
}

static const Source *decode(Arena *arena, const mlc_File *file, const char **problem) {
    return source_decode(arena, file->name, file->contents.bytes ?: "", file->contents.size,
                         problem);
}

const Source *analysis_decode(Object *object, Arena *arena, const mlc_File *file) {
    const char *problem;
    const Source *source = decode(arena, file, &problem);
    if (!source)
        object_refuse(object, "%s", problem);
    return source;
}

typedef struct {
    Object *object;
    const mlc_File *file;
    mlc_Bytes *text;
} Decoding;

static void decode_job(void *argument) {
    const Decoding *job = argument;
    const Source *source = analysis_decode(job->object, &job->object->answer, job->file);
    if (source)
        *job->text = (mlc_Bytes){source->uncomposed->text, source->uncomposed->length};
}

mlc_Status mlc_decode(mlc_Context *context, const mlc_File *file, mlc_Bytes *text) {
    *text = (mlc_Bytes){"", 0};
    return object_call(&context->object, decode_job, &(Decoding){&context->object, file, text});
}

static mlc_Files copy_files(Arena *arena, mlc_Files files) {
    mlc_File *copies = NEW_ARRAY(arena, mlc_File, files.count);
    for (size_t index = 0; index < files.count; index++) {
        const mlc_File *file = &files.items[index];
        mlc_Bytes contents = file->contents;
        contents.bytes = arena_string(arena, contents.bytes ?: "", contents.size);
        copies[index] = (mlc_File){arena_string(arena, file->name, strlen(file->name)), contents};
    }
    return (mlc_Files){copies, files.count};
}

static bool choose_analyser(mlc_Analysis *analysis, mlc_Files files) {
    Object *object = &analysis->object;
    mlc_Language *language = &analysis->options.language;
    if (files.count == 0)
        return object_refuse(object, "there is no file to analyse");
    if (*language == MLC_LANGUAGE_UNKNOWN)
        *language = mlc_language_of(files.items[0].name);
    if (files.count > 1 && *language && *language != MLC_LANGUAGE_ASSEMBLY)
        return object_refuse(object, "a program in this language is one file");
    analysis->analyser = analyser_of(object, *language);
    return analysis->analyser;
}

static void decode_files(mlc_Analysis *analysis, mlc_Files files) {
    Arena *arena = &analysis->object.arena;
    for (const mlc_File *file = files.items; file < files.items + files.count; file++) {
        const char *problem;
        const Source *source = decode(arena, file, &problem);
        if (source)
            vector_push(arena, &analysis->sources, source);
        else
            report_file_error(&analysis->diagnostics, file->name, "%s", problem);
    }
}

typedef struct {
    mlc_Analysis *analysis;
    mlc_Files files;
} Reading;

static void analyse_job(void *argument) {
    static const WarningPolicy POLICIES[] = {[MLC_WARNINGS_SHOWN] = WARNINGS_SHOWN,
                                             [MLC_WARNINGS_HIDDEN] = WARNINGS_HIDDEN,
                                             [MLC_WARNINGS_ARE_ERRORS] = WARNINGS_ARE_ERRORS};
    const Reading *job = argument;
    mlc_Analysis *analysis = job->analysis;
    Arena *arena = &analysis->object.arena;
    if (!choose_analyser(analysis, job->files))
        return;
    mlc_AnalysisOptions *options = &analysis->options;
    options->assembly.includes = copy_files(arena, options->assembly.includes);
    analysis->diagnostics =
        (Diagnostics){.warnings = POLICIES[options->warnings % COUNT_OF(POLICIES)],
                      .arena.context = arena->context};
    arena->context->keeps_english = options->diagnoses_in_english;
    decode_files(analysis, job->files);
    if (analysis->diagnostics.error_count == 0)
        analysis->analyser->analyse(analysis);
    else
        analysis->sources.count = 0;
    arena->context->keeps_english = false;
    analysis->exported = export_diagnostics(arena, &analysis->diagnostics);
}

mlc_Status mlc_analyse(mlc_Context *context, mlc_Files files, const mlc_AnalysisOptions *options,
                       mlc_Analysis **analysis) {
    mlc_Analysis *made = *analysis = object_create(context, sizeof *made);
    if (!made)
        return MLC_NO_MEMORY;
    if (options)
        made->options = *options;
    mlc_Status status = object_call(&made->object, analyse_job, &(Reading){made, files});
    if (status != MLC_OK) {
        mlc_analysis_destroy(made);
        *analysis = NULL;
    }
    return status;
}

void mlc_analysis_destroy(mlc_Analysis *analysis) {
    object_destroy(analysis ? &analysis->object : NULL);
}

mlc_Diagnostics mlc_analysis_diagnostics(const mlc_Analysis *analysis) {
    return analysis->exported;
}

typedef struct {
    mlc_Analysis *analysis;
    mlc_Style style;
    mlc_Bytes *text;
} Reporting;

static void report_job(void *argument) {
    const Reporting *job = argument;
    *job->text =
        export_report(&job->analysis->object.answer, &job->analysis->diagnostics, job->style);
}

mlc_Status mlc_analysis_report(mlc_Analysis *analysis, mlc_Style style, mlc_Bytes *text) {
    *text = (mlc_Bytes){"", 0};
    return object_call(&analysis->object, report_job, &(Reporting){analysis, style, text});
}

typedef struct {
    Object *object;
    mlc_Language language;
    mlc_Words *words;
} Listing;

static void vocabulary_job(void *argument) {
    const Listing *job = argument;
    const Analyser *analyser = analyser_of(job->object, job->language);
    if (analyser)
        analyser->vocabulary(job->object, job->language, job->words);
}

mlc_Status mlc_vocabulary(mlc_Context *context, mlc_Language language, mlc_Words *words) {
    *words = (mlc_Words){0};
    return object_call(&context->object, vocabulary_job,
                       &(Listing){&context->object, language, words});
}
