// Reads the input as a regular expression and as an automaton. What is read must survive every
// stage, and the expression made from it must be read back as the same language.
#include <stdlib.h>
#include <string.h>

#include "workbench/regex/automaton_reader.h"
#include "workbench/regex/reader.h"
#include "workbench/regex/study.h"

enum { STATE_LIMIT = 40, SIZE_LIMIT = 200 }; // larger ones only take longer

static const Regex *parse(Job *job, const Source *source, RegexSyntax syntax) {
    return regex_parse(&job->arena, (Span){source, 0, source->length}, syntax, &job->diagnostics);
}

static void check_spelling(Job *job, const Regex *regex, const Dfa *expected) {
    const char *spelling = regex_spell(&job->arena, regex);
    const Regex *again =
        parse(job, source_from_text(&job->arena, "again", spelling), REGEX_SYNTAX_USUAL);
    if (!again)
        abort();
    Nfa nfa = nfa_from_regex(&job->arena, again);
    const Dfa *dfa = dfa_from_nfa(&job->arena, &nfa, 10 * STATE_LIMIT);
    if (dfa && dfa_difference(&job->arena, expected, dfa).word)
        abort();
}

static void analyse(Job *job, RegexStudy *study) {
    study->dfa = dfa_from_nfa(&job->arena, &study->nfa, STATE_LIMIT);
    if (!study->dfa || study->nfa.states.count > SIZE_LIMIT)
        return;
    study->minimal = dfa_minimise(&job->arena, study->dfa);
    study->eliminated = study->nfa;
    study->elimination = nfa_eliminate_states(&job->arena, &study->nfa, SIZE_LIMIT);
    if (study->elimination.result)
        check_spelling(job, study->elimination.result, study->minimal);
    study->survey = language_survey(&job->arena, study->minimal);
    nfa_add_letters(&job->arena, &study->nfa, &study->alphabet);
    Closure closure = {.kind = study->nfa.states.count % (CLOSURE_MINUS + 1)};
    job->state_limit = STATE_LIMIT;
    if (closure_build(job, &closure, &study->nfa,
                      closure_is_binary(closure.kind) ? &study->nfa : NULL, &study->alphabet))
        vector_push(&job->arena, &study->closures, closure);
    memset(study->shows, true, sizeof study->shows);
    study->shows[SHOW_TREE] = study->written;
    study->shows[SHOW_REGEX] = study->elimination.result;
    regex_study_show(study, job);
    regex_study_json(study, job);
    regex_study_draw(study, job);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    Context *context = &(Context){0};
    Job job;
    job_start(context, &job, OUTPUT_LATEX);
    const char *problem;
    const Source *source = source_decode(&job.arena, "fuzz", (const char *)bytes, size, &problem);
    RegexStudy expression = {
        .written = source ? parse(&job, source, size % (REGEX_SYNTAX_COURSE + 1)) : NULL};
    if (expression.written) {
        expression.simplified = regex_simplify(&job.arena, expression.written, &expression.rules);
        expression.nfa = nfa_from_regex(&job.arena, expression.simplified);
        analyse(&job, &expression);
    }
    RegexStudy automaton = {0};
    if (source && nfa_read(&job.arena, source, &automaton.nfa, &job.diagnostics, &job.mentions))
        analyse(&job, &automaton);
    diagnostics_render(&job.diagnostics, &job.output);
    Text whole = {.context = context};
    job_write(&job, &whole);
    text_release(&whole);
    job_release(&job);
    return 0;
}
