// The options of mlc.h for a scanner, as a request to the workbench.
#include <string.h>

#include "compiler/ctigre/lexer_text.h"
#include "compiler/minilang/lexer_text.h"
#include "compiler/tiger/lexer_text.h"
#include "library/study.h"
#include "workbench/exercises/scanner/check.h"
#include "workbench/scanner/request.h"

_Static_assert(MLC_SCANNER_PROBLEMS == 1 << SCANNER_PROBLEMS, "view K is bit K");

typedef struct {
    const mlc_File *file;
    mlc_ScannerOptions options;
} Subject;

mlc_File mlc_scanner_of(mlc_Language language) {
    static const char MINILANGAGE[] = MINILANG_SCANNER_TEXT, CTIGRE[] = CTIGRE_SCANNER_TEXT,
                      TIGER[] = TIGER_SCANNER_TEXT;
    switch (language) {
    case MLC_LANGUAGE_MINILANGAGE:
        return (mlc_File){"minilangage.l", {MINILANGAGE, sizeof MINILANGAGE - 1}};
    case MLC_LANGUAGE_CTIGRE: return (mlc_File){"ctigre.l", {CTIGRE, sizeof CTIGRE - 1}};
    case MLC_LANGUAGE_TIGER: return (mlc_File){"tiger.l", {TIGER, sizeof TIGER - 1}};
    default: return (mlc_File){"", {"", 0}};
    }
}

static bool check_options(Object *object, const mlc_ScannerOptions *options) {
    if (options->views >> SCANNER_VIEW_COUNT)
        return object_refuse(object, "an option has a value that does not exist");
    if (options->study.format == MLC_STUDY_DOT &&
        (options->views & (MLC_SCANNER_RULES | MLC_SCANNER_PROBLEMS) || options->input ||
         options->other))
        return object_refuse(object, "DOT draws only trees and automata");
    return true;
}

// A scanner gets the bytes as they are, line ends too. Only UTF-16 is decoded, and what is too
// large is refused as any source is.
static void take_input(mlc_Study *study, const mlc_File *file, ScannerRequest *request) {
    Arena *arena = &study->job.arena;
    const char *bytes = file->contents.bytes ?: "";
    size_t size = file->contents.size;
    bool is_utf16 =
        size >= 2 && (memcmp(bytes, "\xff\xfe", 2) == 0 || memcmp(bytes, "\xfe\xff", 2) == 0);
    request->input_name = arena_string(arena, file->name, strlen(file->name));
    if (is_utf16 || size > SOURCE_SIZE_LIMIT) {
        const Source *source = study_decode(study, file);
        bytes = source ? source->text : "";
        size = source ? source->length : 0;
    }
    request->input = arena_string(arena, bytes, size);
    request->input_length = (uint32_t)size;
}

static void work(mlc_Study *study, const void *argument) {
    const Subject *subject = argument;
    const mlc_ScannerOptions *options = &subject->options;
    if (!check_options(&study->object, options))
        return;
    Job *job = &study->job;
    job->state_limit = job->state_limit ?: SCANNER_DEFAULT_STATE_LIMIT;
    ScannerRequest *request = NEW(&job->arena, ScannerRequest);
    *request =
        (ScannerRequest){.study.is_summary = !options->views && !options->input && !options->other,
                         .source = study_decode(study, subject->file),
                         .other = options->other ? study_decode(study, options->other) : NULL,
                         .start = options->start,
                         .warns_of_flaws = options->warns_of_problems};
    for (ScannerView view = 0; view < SCANNER_VIEW_COUNT; view++)
        request->study.shows[view] = options->views >> view & 1;
    if (options->input)
        take_input(study, options->input, request);
    if (job->diagnostics.error_count)
        return;
    scanner_run(job, request);
    if (study_turns_to_answer(study))
        check_scanner(&study->marking, request->study.scanner,
                      request->study.is_scanned ? &request->study.run : NULL);
    const LexerDifference *difference = &request->study.difference;
    if (request->study.other)
        study->equivalence = (mlc_Equivalence){
            true, !difference->text, .word = {difference->text ?: "", difference->length}};
}

mlc_Status mlc_study_scanner(mlc_Context *context, const mlc_File *scanner,
                             const mlc_ScannerOptions *options, mlc_Study **study) {
    Subject subject = {.file = scanner};
    if (options)
        subject.options = *options;
    return study_create(context, &subject.options.study, work, &subject, study);
}
