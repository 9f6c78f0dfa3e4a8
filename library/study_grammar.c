// The options of mlc.h for a grammar, as a request to the workbench.
#include "compiler/ctigre/parser_text.h"
#include "compiler/minilang/parser_text.h"
#include "library/study.h"
#include "workbench/grammar/request.h"

_Static_assert(MLC_GRAMMAR_COMPACTION == 1 << SHOW_COMPACTION, "view K is bit K");
_Static_assert(MLC_METHOD_LR1 == METHOD_LR1 + 1 && MLC_NOTATION_YACC == NOTATION_YACC + 1 &&
                   (int)MLC_TRANSFORM_USELESS == TRANSFORM_USELESS,
               "the choices are in the same order, after the default");

typedef struct {
    const mlc_File *file;
    mlc_GrammarOptions options;
} Subject;

mlc_File mlc_grammar_of(mlc_Language language) {
    static const char MINILANGAGE[] = MINILANG_GRAMMAR_TEXT, CTIGRE[] = CTIGRE_GRAMMAR_TEXT;
    switch (language) {
    case MLC_LANGUAGE_MINILANGAGE:
        return (mlc_File){"minilangage.y", {MINILANGAGE, sizeof MINILANGAGE - 1}};
    case MLC_LANGUAGE_CTIGRE: return (mlc_File){"ctigre.y", {CTIGRE, sizeof CTIGRE - 1}};
    default: return (mlc_File){"", {"", 0}};
    }
}

static bool has_known_values(const mlc_GrammarOptions *options) {
    for (size_t index = 0; index < options->transforms.count; index++)
        if ((uint32_t)options->transforms.items[index] > MLC_TRANSFORM_USELESS)
            return false;
    return (uint32_t)options->method <= MLC_METHOD_LR1 &&
           (uint32_t)options->notation <= MLC_NOTATION_YACC &&
           options->views >> GRAMMAR_PART_COUNT == 0;
}

static bool check_options(Object *object, const mlc_GrammarOptions *options) {
    if (!has_known_values(options))
        return object_refuse(object, "an option has a value that does not exist");
    if (options->method == MLC_METHOD_LL1 && options->views & MLC_GRAMMAR_LR_VIEWS)
        return object_refuse(object, "LL(1) has no automaton");
    if (options->study.format == MLC_STUDY_DOT && options->views & ~(uint32_t)MLC_GRAMMAR_STATES)
        return object_refuse(object, "DOT draws only trees and automata");
    return true;
}

static GrammarRequest make_request(Arena *arena, const mlc_GrammarOptions *options) {
    GrammarRequest request = {
        .syntax = {options->notation ? (Notation)(options->notation - 1) : NOTATION_GUESSED,
                   options->is_ebnf},
        .method = options->method ? (Method)(options->method - 1) : METHOD_LALR,
        .has_method = options->method != MLC_METHOD_ANY,
        .has_view = options->views != 0,
        .input = options->input};
    for (GrammarPart part = 0; part < GRAMMAR_PART_COUNT; part++)
        request.shows[part] = options->views >> part & 1;
    for (size_t index = 0; index < options->transforms.count; index++)
        vector_push(arena, &request.transforms, (Transform)options->transforms.items[index]);
    return request;
}

static void work(mlc_Study *study, const void *argument) {
    const Subject *subject = argument;
    if (!check_options(&study->object, &subject->options))
        return;
    Job *job = &study->job;
    job->state_limit = job->state_limit ?: GRAMMAR_DEFAULT_STATE_LIMIT;
    GrammarRequest request = make_request(&job->arena, &subject->options);
    request.source = study_decode(study, subject->file);
    if (request.source)
        grammar_run(job, &request);
}

mlc_Status mlc_study_grammar(mlc_Context *context, const mlc_File *grammar,
                             const mlc_GrammarOptions *options, mlc_Study **study) {
    Subject subject = {.file = grammar};
    if (options)
        subject.options = *options;
    options = &subject.options;
    if (options->study.format == MLC_STUDY_DOT && !options->views && !options->input)
        subject.options.views = MLC_GRAMMAR_STATES;
    return study_create(context, &options->study, work, &subject, study);
}
