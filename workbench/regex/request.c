#include "workbench/regex/request.h"

#include <string.h>

#include "base/encoding.h"
#include "base/messages.h"
#include "workbench/common/epsilon.h"
#include "workbench/regex/automaton_reader.h"
#include "workbench/regex/walk/walk.h"

// Without --show, the steps are printed when they are no longer than this.
enum { SHORT_STATES = 200, SHORT_SIZE = 1000 };

static bool read_subject(Job *job, RegexRequest *request) {
    RegexStudy *study = &request->study;
    if (!request->expression)
        return request->automaton && nfa_read(&job->arena, request->automaton, &study->nfa,
                                              &job->diagnostics, &job->mentions);
    study->written = operand_read_expression(job, "<regex>", request->expression, request->syntax);
    if (!study->written)
        return false;
    study->simplified = regex_simplify(&job->arena, study->written, &study->rules);
    study->nfa = nfa_from_regex(&job->arena, study->simplified);
    study->is_thompson = true;
    return true;
}

static void restrict_to(Job *job, const CharacterSet *alphabet, Nfa *nfa) {
    CharacterSet named = {0};
    FOR_EACH (label, &nfa->labels)
        if (!characters_are_negated(label))
            named = characters_union(&job->arena, &named, label);
    CharacterSet outside = characters_minus(&job->arena, &named, alphabet);
    if (outside.count) {
        const char *letters = regex_spell(&job->arena, regex_characters(&job->arena, outside));
        report_warning(&job->diagnostics, (Span){0}, "outside-alphabet",
                       "`%s` is outside the alphabet, so the words that have it are left out",
                       letters);
        if (!job->diagnostics.is_last_dropped)
            vector_last(&job->diagnostics.list).file = job->name;
    }
    *nfa = nfa_restrict(&job->arena, nfa, alphabet);
}

// The operand of each operation, and after them the other language.
static Nfa *read_operands(Job *job, RegexRequest *request) {
    static const char *const NAMES[] = {[CLOSURE_INTERSECT] = "--intersect",
                                        [CLOSURE_UNION] = "--union",
                                        [CLOSURE_MINUS] = "--minus"};
    RegexStudy *study = &request->study;
    uint32_t count = request->operations.count;
    Nfa *operands = NEW_ARRAY(&job->arena, Nfa, count + 1);
    for (uint32_t index = 0; index < count; index++) {
        const RegexOperation *operation = &request->operations.items[index];
        if (closure_is_binary(operation->kind))
            operand_read(job, NAMES[operation->kind], operation->operand, request->syntax,
                         &operands[index]);
        nfa_add_letters(&job->arena, &operands[index], &study->alphabet);
    }
    if (request->has_other)
        operand_read(job, "--equiv", request->other, request->syntax, &operands[count]);
    nfa_add_letters(&job->arena, &study->nfa, &study->alphabet);
    if (request->alphabet)
        study->alphabet = operand_read_alphabet(job, request->alphabet);
    if (request->alphabet && !job->diagnostics.error_count) {
        restrict_to(job, &study->alphabet, &study->nfa);
        for (uint32_t index = 0; index <= count; index++)
            restrict_to(job, &study->alphabet, &operands[index]);
    }
    return operands;
}

// False past the limit.
static bool apply_operations(Job *job, RegexRequest *request, const Nfa *operands) {
    RegexStudy *study = &request->study;
    FOR_EACH (operation, &request->operations) {
        Closure closure = {.kind = operation->kind};
        const Nfa *second =
            closure_is_binary(closure.kind) ? &operands[study->closures.count] : NULL;
        if (!closure_build(job, &closure, &study->nfa, second, &study->alphabet))
            return false;
        vector_push(&job->arena, &study->closures, closure);
        study->nfa = closure.result.nfa;
        study->is_thompson = false;
    }
    return true;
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

static void compare(Job *job, RegexStudy *study, const Nfa *other) {
    const Dfa *dfa = dfa_determinise(job, other);
    study->is_compared = dfa != NULL;
    if (dfa)
        study->difference = dfa_difference(&job->arena, study->minimal, dfa);
}

static bool are_steps_short(const RegexStudy *study) {
    FOR_EACH (closure, &study->closures)
        if (closure->operands[0].nfa.states.count > SHORT_STATES ||
            closure->operands[1].nfa.states.count > SHORT_STATES ||
            closure->result.nfa.states.count > SHORT_STATES)
            return false;
    return study->dfa && study->dfa->states.count <= SHORT_STATES &&
           study->nfa.states.count <= SHORT_SIZE;
}

// An operation's construction stands for the first steps. Its subsets are only new names for its
// states, unless it is a reversal; but the minimisation uses those names.
static void choose_default_views(const Job *job, RegexRequest *request) {
    RegexStudy *study = &request->study;
    if (job->format == OUTPUT_DOT) {
        study->shows[SHOW_MINIMAL] = true;
    } else if (job->format != OUTPUT_JSON && !study->matches.count && !request->has_other &&
               are_steps_short(study)) {
        study->shows[SHOW_TREE] = study->is_thompson;
        study->shows[study->closures.count ? SHOW_CLOSURES : SHOW_NFA] = true;
        study->shows[SHOW_DFA] = study->shows[SHOW_MINIMAL] = study->shows[SHOW_REGEX] = true;
        request->size_limit = MINIMUM(request->size_limit, SHORT_SIZE);
    }
}

static bool is_as_given(const RegexStudy *study) {
    return !study->written && !study->closures.count;
}

// An automaton from a file is taken as it is, as an exercise would.
static void find_expression(Job *job, RegexStudy *study, uint32_t size_limit) {
    study->eliminated =
        is_as_given(study) ? study->nfa : dfa_as_nfa(&job->arena, study->minimal, "M");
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
    return request->study.is_summary || job->format == OUTPUT_JSON || request->has_other ||
           shows[SHOW_WORDS] || request->study.matches.count || shows[SHOW_DFA] ||
           shows[SHOW_MINIMAL] || (shows[SHOW_REGEX] && !is_as_given(&request->study));
}

static void add_walkthroughs(const RegexStudy *study, Job *job) {
    if (study->shows[SHOW_NFA] && study->is_thompson)
        walk_thompson(study, job);
    if (study->shows[SHOW_CLOSURES])
        walk_product(study, job);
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
    const Nfa *operands = read_operands(job, request);
    if (job->diagnostics.error_count || !apply_operations(job, request, operands))
        return;
    match_words(job, study);
    if (job->diagnostics.error_count)
        return;
    if (needs_dfa(job, request) && (study->dfa = dfa_determinise(job, &study->nfa)))
        study->minimal = dfa_minimise(&job->arena, study->dfa);
    if (study->is_summary)
        choose_default_views(job, request);
    if (!study->dfa) {
        study->shows[SHOW_DFA] = study->shows[SHOW_MINIMAL] = study->shows[SHOW_WORDS] = false;
        study->shows[SHOW_REGEX] &= is_as_given(study);
    } else if (request->has_other) {
        compare(job, study, &operands[request->operations.count]);
    }
    if (study->shows[SHOW_WORDS])
        study->survey = language_survey(&job->arena, study->minimal);
    if (study->shows[SHOW_REGEX])
        find_expression(job, study, request->size_limit);
    (job->format == OUTPUT_JSON  ? regex_study_json
     : job->format == OUTPUT_DOT ? regex_study_draw
                                 : regex_study_show)(study, job);
    if (job->has_steps)
        add_walkthroughs(study, job);
}
