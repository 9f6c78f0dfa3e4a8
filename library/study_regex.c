// The options of mlc.h for an expression or an automaton, as a request to the workbench.
#include "library/study.h"
#include "workbench/exercises/regex/check.h"

_Static_assert(MLC_REGEX_OPERATIONS == 1 << SHOW_CLOSURES, "view K is bit K");
_Static_assert((int)MLC_SYNTAX_TEXTBOOK == REGEX_SYNTAX_TEXTBOOK &&
                   (int)MLC_CLOSURE_MINUS == CLOSURE_MINUS,
               "the choices are in the same order");

typedef struct {
    const char *expression; // or else
    const mlc_File *automaton;
    mlc_RegexOptions options;
} Subject;

static bool has_known_values(const mlc_RegexOptions *options) {
    for (size_t index = 0; index < options->operations.count; index++) {
        const mlc_Closure *operation = &options->operations.items[index];
        if ((uint32_t)operation->kind > MLC_CLOSURE_MINUS ||
            (operation->kind >= MLC_CLOSURE_INTERSECT && !operation->expression &&
             !operation->automaton))
            return false;
    }
    return options->views >> SHOW_COUNT == 0 && (uint32_t)options->syntax <= MLC_SYNTAX_TEXTBOOK;
}

static bool check_options(Object *object, const Subject *subject) {
    const mlc_RegexOptions *options = &subject->options;
    if (!has_known_values(options))
        return object_refuse(object, "an option has a value that does not exist");
    if (subject->automaton && options->views & MLC_REGEX_TREE)
        return object_refuse(object, "an automaton has no tree");
    if (options->study.format == MLC_STUDY_DOT &&
        (options->views & (MLC_REGEX_EXPRESSION | MLC_REGEX_WORDS) || options->words.count ||
         options->other || options->other_automaton))
        return object_refuse(object, "DOT draws only trees and automata");
    return true;
}

static RegexOperand make_operand(mlc_Study *study, const char *expression,
                                 const mlc_File *automaton) {
    return (RegexOperand){expression,
                          !expression && automaton ? study_decode(study, automaton) : NULL};
}

// The job's document goes on pointing to the request's results.
static RegexRequest *make_request(mlc_Study *study, const mlc_RegexOptions *options) {
    Arena *arena = &study->job.arena;
    RegexRequest *request = NEW(arena, RegexRequest);
    *request = (RegexRequest){
        .study.is_summary = options->views == 0,
        .has_other = options->other || options->other_automaton,
        .other = make_operand(study, options->other, options->other_automaton),
        .alphabet = options->alphabet,
        .syntax = options->has_course_syntax ? REGEX_SYNTAX_COURSE : (RegexSyntax)options->syntax,
        .size_limit = options->size_limit ?: REGEX_DEFAULT_SIZE_LIMIT};
    for (RegexView view = 0; view < SHOW_COUNT; view++)
        request->study.shows[view] = options->views >> view & 1;
    for (size_t index = 0; index < options->words.count; index++)
        vector_push(arena, &request->study.matches,
                    (WordMatch){.word = options->words.items[index]});
    for (size_t index = 0; index < options->operations.count; index++) {
        const mlc_Closure *given = &options->operations.items[index];
        vector_push(arena, &request->operations,
                    (RegexOperation){(ClosureKind)given->kind,
                                     make_operand(study, given->expression, given->automaton)});
    }
    return request;
}

static void work(mlc_Study *study, const void *argument) {
    const Subject *subject = argument;
    if (!check_options(&study->object, subject))
        return;
    Job *job = &study->job;
    job->state_limit = job->state_limit ?: REGEX_DEFAULT_STATE_LIMIT;
    RegexRequest *request = make_request(study, &subject->options);
    request->expression = subject->expression;
    if (subject->automaton)
        request->automaton = study_decode(study, subject->automaton);
    regex_run(job, request);
    if (study_turns_to_answer(study))
        check_regex_answer(&study->marking, request);
    const Difference *difference = &request->study.difference;
    if (request->study.is_compared)
        study->equivalence = (mlc_Equivalence){true,
                                               !difference->word,
                                               {difference->word ?: "", difference->length},
                                               difference->is_in_first};
}

static mlc_Status create(mlc_Context *context, Subject subject, const mlc_RegexOptions *options,
                         mlc_Study **study) {
    if (options)
        subject.options = *options;
    return study_create(context, &subject.options.study, work, &subject, study);
}

mlc_Status mlc_study_regex(mlc_Context *context, const char *expression,
                           const mlc_RegexOptions *options, mlc_Study **study) {
    return create(context, (Subject){.expression = expression}, options, study);
}

mlc_Status mlc_study_automaton(mlc_Context *context, const mlc_File *automaton,
                               const mlc_RegexOptions *options, mlc_Study **study) {
    return create(context, (Subject){.automaton = automaton}, options, study);
}
