#include "workbench/scanner/request.h"

#include <string.h>

#include "base/encoding.h"
#include "base/suggestion.h"

static bool choose_start(Job *job, LexScanner *scanner, const char *name) {
    scanner->start = numbering_find(&scanner->condition_names, name, strlen(name));
    if (scanner->start != NO_NUMBER)
        return true;
    job_fail(job, STATUS_ERROR, "the scanner has no condition or entry point `%.100s`", name);
    Suggestion suggestion = {.word = name};
    FOR_EACH (condition, &scanner->conditions)
        suggestion_consider(&suggestion, condition->name);
    if (suggestion.best)
        report_note(&job->diagnostics, (Span){0}, "did you mean `%s`?", suggestion.best);
    return false;
}

static const char **make_captions(Arena *arena, const LexScanner *scanner) {
    const char **captions = NEW_ARRAY(arena, const char *, scanner->rules.count);
    for (uint32_t rule = 1; rule < scanner->rules.count; rule++) {
        const Deed *token = action_find(&scanner->rules.items[rule].action, DEED_RETURN);
        captions[rule] = token && !token->is_doubtful
                             ? arena_format(arena, "#%u %.20s", rule, token->name)
                             : arena_format(arena, "#%u", rule);
    }
    return captions;
}

static void warn_of_flaws(Job *job, const ScannerStudy *study) {
    FOR_EACH (flaw, &study->flaws) {
        if (flaw_is_note(flaw))
            continue;
        report_warning(&job->diagnostics, flaw->span, flaw_code(flaw->kind), "%s",
                       flaw_message(&job->arena, study->scanner, flaw));
    }
}

// The input may hold any bytes, but a message can only quote text.
static const Source *printable_input(Job *job, const ScannerRequest *request) {
    char *copy = arena_string(&job->arena, request->input, request->input_length);
    for (size_t index = 0, size; index < request->input_length; index += MAXIMUM(size, 1)) {
        int32_t character;
        size = utf8_decode(copy + index, request->input_length - index, &character);
        if (!size || (character < ' ' && character != '\n' && character != '\t'))
            copy[index] = copy[index] == '\r' ? ' ' : '?';
    }
    return source_from_text(&job->arena, request->input_name ?: "", copy);
}

static void scan_input(Job *job, ScannerRequest *request) {
    ScannerStudy *study = &request->study;
    study->run = lexer_scan(&job->arena, study->scanner, request->input, request->input_length);
    study->is_scanned = true;
    if (study->run.ending != SCAN_FINISHED && study->run.ending != SCAN_STOPPED)
        lexer_report_ending(job, &study->run, printable_input(job, request));
}

void scanner_run(Job *job, ScannerRequest *request) {
    ScannerStudy *study = &request->study;
    LexScanner *scanner = lexer_build(job, request->source, &job->mentions);
    const LexScanner *other = request->other ? lexer_build(job, request->other, NULL) : NULL;
    if (!scanner || (request->other && !other) ||
        (request->start && !choose_start(job, scanner, request->start)))
        return;
    study->scanner = scanner;
    study->other = other;
    study->shows_only_start = request->start && !request->input;
    study->captions = make_captions(&job->arena, scanner);
    study->flaws = lexer_find_flaws(&job->arena, scanner);
    if (request->warns_of_flaws)
        warn_of_flaws(job, study);
    if (request->input)
        scan_input(job, request);
    if (other)
        study->difference = lexer_difference(&job->arena, scanner, other);
    (job->format == OUTPUT_JSON  ? scanner_study_json
     : job->format == OUTPUT_DOT ? scanner_study_draw
                                 : scanner_study_show)(study, job);
    if (job->has_steps && study->is_scanned)
        scanner_walk_scan(study, job);
}
