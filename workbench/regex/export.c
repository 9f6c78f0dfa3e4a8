// The results of `mlc regex` for other programs: JSON, and DOT for Graphviz.
#include "workbench/regex/study.h"

static void json_members(Json *json, const Dfa *dfa, const Nfa *named, const Nfa *origin) {
    json_open_object(json, "sets");
    for (uint32_t index = 0; index < dfa->states.count; index++) {
        const DfaState *state = &dfa->states.items[index];
        json_open_array(json, named->states.items[index].name);
        for (uint32_t member = 0; member < state->member_count; member++)
            json_put_string(json, NULL, origin->states.items[state->members[member]].name);
        json_close_array(json);
    }
    json_close_object(json);
}

static void json_rounds(Job *job, const Dfa *dfa) {
    MooreRounds rounds = dfa_moore_rounds(&job->arena, dfa);
    json_open_array(&job->json, "rounds");
    FOR_EACH (round, &rounds)
        json_put_numbers(&job->json, NULL, round->group_of, dfa->states.count);
    json_close_array(&job->json);
}

static void json_dfa(const RegexStudy *study, RegexView view, Job *job) {
    bool is_minimal = view == SHOW_MINIMAL;
    const Dfa *dfa = is_minimal ? study->minimal : study->dfa;
    json_open_object(&job->json, is_minimal ? "min" : "dfa");
    json_put_number(&job->json, dfa ? "states" : "limit",
                    dfa ? dfa->states.count : job->state_limit);
    if (dfa && study->shows[view]) {
        Nfa named = dfa_as_nfa(&job->arena, dfa, is_minimal ? "M" : "D");
        Nfa origin = is_minimal ? dfa_as_nfa(&job->arena, study->dfa, "D") : study->nfa;
        figure_write_json(&job->json, &(Figure){.nfa = &named});
        json_members(&job->json, dfa, &named, &origin);
        if (is_minimal && study->dfa->states.count <= ROUNDS_STATE_LIMIT)
            json_rounds(job, study->dfa);
    }
    json_close_object(&job->json);
}

static void json_answers(const RegexStudy *study, Json *json) {
    if (study->matches.count) {
        json_open_array(json, "matches");
        FOR_EACH (match, &study->matches)
            json_put_boolean(json, NULL, match->is_accepted);
        json_close_array(json);
    }
    if (study->is_compared)
        json_put_boolean(json, "equivalent", !study->difference.word);
    if (study->difference.word) {
        json_put_string(json, "difference", study->difference.word);
        json_put_string(json, "accepted_by", study->difference.is_in_first ? "first" : "second");
    }
}

static void json_language(const RegexStudy *study, Json *json) {
    static const char *const SIZES[] = {"empty", "finite", "infinite"};
    const LanguageSurvey *survey = &study->survey;
    json_put_string(json, "language", SIZES[survey->size]);
    if (survey->size != LANGUAGE_INFINITE && survey->count <= WORD_COUNT_LIMIT)
        json_put_number(json, "count", (int64_t)survey->count);
    json_open_array(json, "words");
    FOR_EACH (word, &survey->first)
        json_put_bytes(json, NULL, word->bytes, word->length);
    json_close_array(json);
    if (survey->size != LANGUAGE_INFINITE)
        return;
    json_open_object(json, "pumping");
    json_put_number(json, "length", study->minimal->states.count);
    json_put_bytes(json, "x", survey->x.bytes, survey->x.length);
    json_put_bytes(json, "y", survey->y.bytes, survey->y.length);
    json_put_bytes(json, "z", survey->z.bytes, survey->z.length);
    json_close_object(json);
}

static void json_closures(const RegexStudy *study, Json *json) {
    static const char *const KINDS[] = {"complement", "reverse", "intersect", "union", "minus"};
    json_open_array(json, "operations");
    FOR_EACH (closure, &study->closures) {
        json_open_object(json, NULL);
        json_put_string(json, "kind", KINDS[closure->kind]);
        json_put_number(json, "states", closure->result.nfa.states.count);
        figure_write_json(json, &(Figure){.nfa = &closure->result.nfa});
        json_close_object(json);
    }
    json_close_array(json);
}

void regex_study_json(const RegexStudy *study, Job *job) {
    Json *json = &job->json;
    json_open_object(json, NULL);
    if (study->shows[SHOW_TREE]) {
        json_put_string(json, "simplified", regex_spell(&job->arena, study->simplified));
        outline_json(regex_outline(&job->arena, study->simplified), "tree", json);
    }
    if (study->shows[SHOW_CLOSURES])
        json_closures(study, json);
    json_open_object(json, "nfa");
    json_put_number(json, "states", study->nfa.states.count);
    if (study->shows[SHOW_NFA])
        figure_write_json(json, &(Figure){.nfa = &study->nfa});
    json_close_object(json);
    json_dfa(study, SHOW_DFA, job);
    json_dfa(study, SHOW_MINIMAL, job);
    if (study->shows[SHOW_REGEX])
        json_put_string(json, "regex", regex_spell(&job->arena, study->elimination.result));
    if (study->shows[SHOW_WORDS])
        json_language(study, json);
    json_answers(study, json);
    json_close_object(json);
}

void regex_study_draw(const RegexStudy *study, Job *job) {
    if (study->shows[SHOW_TREE])
        outline_draw_plain(regex_outline(&job->arena, study->simplified), &job->output);
    FOR_EACH (closure, &study->closures)
        if (study->shows[SHOW_CLOSURES])
            figure_write_dot(&job->output, &(Figure){"automaton", .nfa = &closure->result.nfa});
    for (RegexView view = SHOW_NFA; view <= SHOW_MINIMAL; view++) {
        Figure figure = regex_figure(study, view);
        if (study->shows[view])
            figure_write_dot(&job->output, &figure);
    }
}
