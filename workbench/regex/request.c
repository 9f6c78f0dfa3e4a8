#include "workbench/regex/request.h"

#include <string.h>

#include "base/encoding.h"
#include "base/messages.h"
#include "workbench/common/epsilon.h"
#include "workbench/regex/automaton_reader.h"
#include "workbench/regex/walk/walk.h"

// Without --show, the steps are printed when they are no longer than this.
enum { SHORT_STATES = 200, SHORT_SIZE = 1000 };

static const Regex *read_expression(Job *job, const char *name, const char *text,
                                    RegexSyntax syntax) {
    const Source *source = job_read_argument(job, name, text);
    return source ? regex_parse(&job->arena, (Span){source, 0, source->length}, syntax,
                                &job->diagnostics)
                  : NULL;
}

static bool read_subject(Job *job, RegexRequest *request) {
    RegexStudy *study = &request->study;
    if (!request->expression)
        return request->automaton && nfa_read(&job->arena, request->automaton, &study->nfa,
                                              &job->diagnostics, &job->mentions);
    study->written = read_expression(job, "<regex>", request->expression, request->syntax);
    if (!study->written)
        return false;
    study->simplified = regex_simplify(&job->arena, study->written, &study->rules);
    study->nfa = nfa_from_regex(&job->arena, study->simplified);
    return true;
}

static const Dfa *determinise(Job *job, const Nfa *nfa) {
    const Dfa *dfa = dfa_from_nfa(&job->arena, nfa, job->state_limit);
    if (!dfa)
        job_fail(job, STATUS_LIMIT,
                 "the subset construction stopped at its limit of %u states; `--max-states` "
                 "raises it",
                 job->state_limit);
    return dfa;
}

// A word that is only `ε` or `@` is the empty one, unless a transition reads that character.
static bool means_empty_word(const Nfa *nfa, const char *word) {
    size_t length = strlen(word);
    if (!epsilon_is_sign(word, length))
        return false;
    int32_t sign = utf8_next(&word, word + length);
    FOR_EACH (label, &nfa->labels)
        if (characters_contain(label, sign))
            return false;
    return true;
}

static void match_words(Job *job, RegexStudy *study) {
    FOR_EACH (match, &study->matches) {
        const Source *source = job_read_argument(job, "--match", match->word);
        match->word = !source || means_empty_word(&study->nfa, source->text) ? "" : source->text;
        match->is_accepted = nfa_matches(job->context, &study->nfa, match->word);
    }
}

static void compare(Job *job, RegexStudy *study, const Regex *other) {
    Nfa nfa = nfa_from_regex(&job->arena, other);
    const Dfa *dfa = determinise(job, &nfa);
    study->is_compared = dfa != NULL;
    if (dfa)
        study->difference = dfa_difference(&job->arena, study->minimal, dfa);
}

static void choose_default_views(const Job *job, RegexRequest *request) {
    RegexStudy *study = &request->study;
    if (job->format == OUTPUT_DOT) {
        study->shows[SHOW_MINIMAL] = true;
    } else if (job->format != OUTPUT_JSON && !study->matches.count && !request->other &&
               study->dfa && study->dfa->states.count <= SHORT_STATES &&
               study->nfa.states.count <= SHORT_SIZE) {
        for (RegexView view = 0; view < SHOW_COUNT; view++)
            study->shows[view] = view != SHOW_TREE || study->written;
        request->size_limit = MINIMUM(request->size_limit, SHORT_SIZE);
    }
}

// An automaton from a file is taken as it is, as an exercise would.
static void find_expression(Job *job, RegexStudy *study, uint32_t size_limit) {
    study->eliminated = study->written ? dfa_as_nfa(&job->arena, study->minimal, "M") : study->nfa;
    study->elimination = nfa_eliminate_states(&job->arena, &study->eliminated, size_limit);
    study->shows[SHOW_REGEX] = study->elimination.result != NULL;
    if (study->elimination.result || study->is_summary)
        return;
    if (study->eliminated.states.count > ELIMINATION_STATE_LIMIT)
        job_fail(job, STATUS_ERROR, "an expression is made from at most %d states, not %u",
                 ELIMINATION_STATE_LIMIT, study->eliminated.states.count);
    else
        job_fail(job, STATUS_LIMIT,
                 "the expression grew past its limit of %u letters and operators; `--max-size` "
                 "raises it",
                 size_limit);
}

// The tree and the NFA can be shown even where the subsets would explode.
static bool needs_dfa(const Job *job, const RegexRequest *request) {
    const bool *shows = request->study.shows;
    return request->study.is_summary || job->format == OUTPUT_JSON || request->other ||
           request->study.matches.count || shows[SHOW_DFA] || shows[SHOW_MINIMAL] ||
           (shows[SHOW_REGEX] && request->study.written);
}

static void add_walkthroughs(const RegexStudy *study, Job *job) {
    if (study->shows[SHOW_NFA] && study->written)
        walk_thompson(study, job);
    if (study->shows[SHOW_DFA])
        walk_subsets(study, job);
    if (study->shows[SHOW_MINIMAL])
        walk_minimisation(study, job);
    if (study->shows[SHOW_REGEX])
        walk_elimination(study, job);
    walk_words(study, job);
}

void regex_run(Job *job, RegexRequest *request) {
    RegexStudy *study = &request->study;
    read_subject(job, request);
    const Regex *other =
        request->other ? read_expression(job, "--equiv", request->other, request->syntax) : NULL;
    match_words(job, study);
    if (job->diagnostics.error_count)
        return;
    if (needs_dfa(job, request) && (study->dfa = determinise(job, &study->nfa)))
        study->minimal = dfa_minimise(&job->arena, study->dfa);
    if (study->is_summary)
        choose_default_views(job, request);
    if (!study->dfa) {
        study->shows[SHOW_DFA] = study->shows[SHOW_MINIMAL] = false;
        study->shows[SHOW_REGEX] &= !study->written;
    } else if (other) {
        compare(job, study, other);
    }
    if (study->shows[SHOW_REGEX])
        find_expression(job, study, request->size_limit);
    (job->format == OUTPUT_JSON  ? regex_study_json
     : job->format == OUTPUT_DOT ? regex_study_draw
                                 : regex_study_show)(study, job);
    if (job->has_steps)
        add_walkthroughs(study, job);
}
