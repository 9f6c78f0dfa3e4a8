// The options of mlc.h for an expression or an automaton, as a request to the workbench.
#include "library/study.h"
#include "workbench/regex/request.h"

_Static_assert(MLC_REGEX_EXPRESSION == 1 << SHOW_REGEX, "view K is bit K");

typedef struct {
    const char *expression; // or else
    const mlc_File *automaton;
    mlc_RegexOptions options;
} Subject;

static bool check_options(Object *object, const Subject *subject) {
    const mlc_RegexOptions *options = &subject->options;
    if (options->views >> SHOW_COUNT)
        return object_refuse(object, "an option has a value that does not exist");
    if (subject->automaton && options->views & MLC_REGEX_TREE)
        return object_refuse(object, "an automaton has no tree");
    if (options->study.format == MLC_STUDY_DOT &&
        (options->views & MLC_REGEX_EXPRESSION || options->words.count || options->other))
        return object_refuse(object, "DOT draws only trees and automata");
    return true;
}

// The job's document goes on pointing to the request's results.
static RegexRequest *make_request(Arena *arena, const mlc_RegexOptions *options) {
    RegexRequest *request = NEW(arena, RegexRequest);
    *request = (RegexRequest){.study.is_summary = options->views == 0,
                              .other = options->other,
                              .syntax = options->has_course_syntax ? REGEX_SYNTAX_COURSE
                                                                   : REGEX_SYNTAX_USUAL,
                              .size_limit = options->size_limit ?: REGEX_DEFAULT_SIZE_LIMIT};
    for (RegexView view = 0; view < SHOW_COUNT; view++)
        request->study.shows[view] = options->views >> view & 1;
    for (size_t index = 0; index < options->words.count; index++)
        vector_push(arena, &request->study.matches,
                    (WordMatch){.word = options->words.items[index]});
    return request;
}

static void work(mlc_Study *study, const void *argument) {
    const Subject *subject = argument;
    if (!check_options(&study->object, subject))
        return;
    Job *job = &study->job;
    job->state_limit = job->state_limit ?: REGEX_DEFAULT_STATE_LIMIT;
    RegexRequest *request = make_request(&job->arena, &subject->options);
    request->expression = subject->expression;
    if (subject->automaton)
        request->automaton = study_decode(study, subject->automaton);
    regex_run(job, request);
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
