// The results of `mlc regex` for other programs: JSON, and DOT for Graphviz.
#include "base/drawing.h"
#include "workbench/regex/study.h"

static void json_marked_states(Json *json, const char *key, const Nfa *nfa, bool wants_final) {
    json_open_array(json, key);
    FOR_EACH (state, &nfa->states)
        if (wants_final ? state->is_final : state->is_start)
            json_put_string(json, NULL, state->name);
    json_close_array(json);
}

static void json_transitions(Json *json, const Nfa *nfa) {
    json_marked_states(json, "start", nfa, false);
    json_marked_states(json, "final", nfa, true);
    json_open_array(json, "transitions");
    Text label = {.context = json->output->context};
    FOR_EACH (state, &nfa->states) {
        FOR_EACH (edge, &state->edges) {
            text_truncate(&label, 0);
            if (edge->label != NO_NUMBER)
                characters_write(&label, &nfa->labels.items[edge->label]);
            json_open_object(json, NULL);
            json_put_string(json, "from", state->name);
            json_put_string(json, "on", label.length ? label.bytes : NULL);
            json_put_string(json, "to", nfa->states.items[edge->target].name);
            json_close_object(json);
        }
    }
    text_release(&label);
    json_close_array(json);
}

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
        json_transitions(&job->json, &named);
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

void regex_study_json(const RegexStudy *study, Job *job) {
    Json *json = &job->json;
    json_open_object(json, NULL);
    if (study->shows[SHOW_TREE]) {
        json_put_string(json, "simplified", regex_spell(&job->arena, study->simplified));
        outline_json(regex_outline(&job->arena, study->simplified), "tree", json);
    }
    json_open_object(json, "nfa");
    json_put_number(json, "states", study->nfa.states.count);
    if (study->shows[SHOW_NFA])
        json_transitions(json, &study->nfa);
    json_close_object(json);
    json_dfa(study, SHOW_DFA, job);
    json_dfa(study, SHOW_MINIMAL, job);
    if (study->shows[SHOW_REGEX])
        json_put_string(json, "regex", regex_spell(&job->arena, study->elimination.result));
    json_answers(study, json);
    json_close_object(json);
}

static void draw_automaton(Text *output, const char *name, const Nfa *nfa) {
    drawing_open(output, name, "rankdir=LR; node [shape=circle, margin=0.03];");
    Text label = {.context = output->context};
    for (uint32_t index = 0; index < nfa->states.count; index++) {
        const NfaState *state = &nfa->states.items[index];
        drawing_node(output, index, state->name, state->is_final ? "shape=doublecircle" : "");
        if (state->is_start)
            drawing_entry(output, index);
        FOR_EACH (edge, &state->edges) {
            text_truncate(&label, 0);
            if (edge->label != NO_NUMBER)
                characters_write_label(&label, &nfa->labels.items[edge->label]);
            drawing_edge(output, index, edge->target, label.length ? label.bytes : "ε",
                         label.length ? "" : "color=gray45, fontcolor=gray35");
        }
    }
    text_release(&label);
    drawing_close(output);
}

static void draw_dfa(Text *output, const char *name, const Dfa *dfa, const char *prefix) {
    Arena arena = {.context = output->context};
    Nfa named = dfa_as_nfa(&arena, dfa, prefix);
    draw_automaton(output, name, &named);
    arena_release(&arena);
}

void regex_draw_nfa(const void *subject, Text *output) {
    draw_automaton(output, "nfa", &((const RegexStudy *)subject)->nfa);
}

void regex_draw_dfa(const void *subject, Text *output) {
    draw_dfa(output, "dfa", ((const RegexStudy *)subject)->dfa, "D");
}

void regex_draw_minimal(const void *subject, Text *output) {
    draw_dfa(output, "minimal", ((const RegexStudy *)subject)->minimal, "M");
}

void regex_study_draw(const RegexStudy *study, Job *job) {
    if (study->shows[SHOW_TREE])
        outline_draw_plain(regex_outline(&job->arena, study->simplified), &job->output);
    if (study->shows[SHOW_NFA])
        regex_draw_nfa(study, &job->output);
    if (study->shows[SHOW_DFA])
        regex_draw_dfa(study, &job->output);
    if (study->shows[SHOW_MINIMAL])
        regex_draw_minimal(study, &job->output);
}
