// The options of mlc.h for a grammar, as a request to the workbench.
#include "compiler/ctigre/parser_text.h"
#include "compiler/minilang/parser_text.h"
#include "compiler/tiger/parser_text.h"
#include "library/study.h"
#include "workbench/exercises/grammar/check.h"

_Static_assert(MLC_GRAMMAR_C_PROGRAM == 1 << SHOW_PROGRAM, "view K is bit K");
_Static_assert((int)MLC_WORD_LENGTH_LIMIT == LANGUAGE_LENGTH_LIMIT,
               "the workbench and mlc.h agree");
_Static_assert(MLC_METHOD_BACKTRACK == METHOD_BACKTRACK + 1 &&
                   MLC_NOTATION_JFLAP == NOTATION_JFLAP + 1 &&
                   (int)MLC_TRANSFORM_CHOMSKY == TRANSFORM_CHOMSKY,
               "the choices are in the same order, after the default");

typedef struct {
    const mlc_File *file;
    mlc_GrammarOptions options;
} Subject;

mlc_File mlc_grammar_of(mlc_Language language) {
    static const char MINILANGAGE[] = MINILANG_GRAMMAR_TEXT, CTIGRE[] = CTIGRE_GRAMMAR_TEXT,
                      TIGER[] = TIGER_GRAMMAR_TEXT;
    switch (language) {
    case MLC_LANGUAGE_MINILANGAGE:
        return (mlc_File){"minilangage.y", {MINILANGAGE, sizeof MINILANGAGE - 1}};
    case MLC_LANGUAGE_CTIGRE: return (mlc_File){"ctigre.y", {CTIGRE, sizeof CTIGRE - 1}};
    case MLC_LANGUAGE_TIGER: return (mlc_File){"tiger.y", {TIGER, sizeof TIGER - 1}};
    default: return (mlc_File){"", {"", 0}};
    }
}

static bool has_known_values(const mlc_GrammarOptions *options) {
    for (size_t index = 0; index < options->transforms.count; index++)
        if ((uint32_t)options->transforms.items[index] > MLC_TRANSFORM_CHOMSKY)
            return false;
    return (uint32_t)options->method <= MLC_METHOD_BACKTRACK &&
           options->max_length <= MLC_WORD_LENGTH_LIMIT &&
           (uint32_t)options->notation <= MLC_NOTATION_JFLAP &&
           options->views >> GRAMMAR_PART_COUNT == 0;
}

static bool check_options(Object *object, const mlc_GrammarOptions *options) {
    if (!has_known_values(options))
        return object_refuse(object, "an option has a value that does not exist");
    if (options->method == MLC_METHOD_LL1 && options->views & MLC_GRAMMAR_LR_VIEWS)
        return object_refuse(object, "LL(1) has no automaton");
    if (options->method > MLC_METHOD_LR1 && options->views & MLC_GRAMMAR_METHOD_VIEWS)
        return object_refuse(object, "this method has no table");
    if (options->evaluates && options->transforms.count)
        return object_refuse(object, "a transformed grammar has no actions");
    if (options->study.format == MLC_STUDY_DOT &&
        (options->views & ~(uint32_t)MLC_GRAMMAR_DRAWN_VIEWS || options->first || options->other))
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
        .max_length = options->max_length,
        .evaluates = options->evaluates};
    for (GrammarPart part = 0; part < GRAMMAR_PART_COUNT; part++)
        request.shows[part] = options->views >> part & 1;
    for (size_t index = 0; index < options->transforms.count; index++)
        vector_push(arena, &request.transforms, (Transform)options->transforms.items[index]);
    return request;
}

static void decode_operands(mlc_Study *study, const mlc_GrammarOptions *options,
                            GrammarRequest *request) {
    if (options->input_file)
        request->input = study_decode(study, options->input_file);
    else if (options->input)
        request->input = job_read_argument(&study->job, "--parse", options->input);
    if (options->scanner)
        request->scanner = study_decode(study, options->scanner);
    if (options->other)
        request->other = study_decode(study, options->other);
    if (options->first)
        request->first = job_read_argument(&study->job, "--first", options->first);
}

static void work(mlc_Study *study, const void *argument) {
    const Subject *subject = argument;
    if (!check_options(&study->object, &subject->options))
        return;
    Job *job = &study->job;
    job->state_limit = job->state_limit ?: GRAMMAR_DEFAULT_STATE_LIMIT;
    GrammarRequest request = make_request(&job->arena, &subject->options);
    request.source = study_decode(study, subject->file);
    decode_operands(study, &subject->options, &request);
    if (job->diagnostics.error_count)
        return;
    if (study->marking.answer)
        return check_grammar(&study->marking, &request, DEMAND_NOTHING);
    GrammarDifference found = grammar_run(job, &request);
    study->difference = (mlc_GrammarDifference){found.is_found,
                                                found.is_in_first,
                                                found.is_shortest,
                                                {found.word.items, found.word.count},
                                                found.searched_length};
}

mlc_GrammarDifference mlc_study_difference(const mlc_Study *study) {
    return study->difference;
}

mlc_Status mlc_study_grammar(mlc_Context *context, const mlc_File *grammar,
                             const mlc_GrammarOptions *options, mlc_Study **study) {
    Subject subject = {.file = grammar};
    if (options)
        subject.options = *options;
    options = &subject.options;
    if (options->study.format == MLC_STUDY_DOT && !options->views && !options->input &&
        !options->input_file)
        subject.options.views = MLC_GRAMMAR_STATES;
    return study_create(context, &options->study, work, &subject, study);
}
