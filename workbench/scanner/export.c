// The results of `mlc scanner` for other programs: JSON, and DOT for Graphviz.
#include "workbench/scanner/study.h"
#include "workbench/scanner/verdict.h"

static void json_span(Json *json, const char *key, Span span) {
    json_put_bytes(json, key, span_text(span), span.end - span.start);
}

static void json_rules(Json *json, const LexScanner *scanner) {
    json_open_array(json, "rules");
    for (uint32_t number = 1; number < scanner->rules.count; number++) {
        const LexRule *rule = &scanner->rules.items[number];
        const Deed *token = action_find(&rule->action, DEED_RETURN);
        json_open_object(json, NULL);
        json_put_number(json, "rule", number);
        json_put_number(json, "line", span_first_line(rule->pattern.span));
        json_span(json, "pattern", rule->pattern.span);
        json_open_array(json, "conditions");
        FOR_EACH (condition, &rule->conditions)
            json_put_string(json, NULL, scanner->conditions.items[*condition].name);
        json_close_array(json);
        json_put_string(json, "token", token && !token->is_doubtful ? token->name : NULL);
        json_close_object(json);
    }
    json_close_array(json);
}

static void json_condition(Json *json, const ScannerStudy *study, const LexCondition *condition) {
    static const char *const KEYS[] = {
        [SCANNER_NFA] = "nfa", [SCANNER_DFA] = "dfa", [SCANNER_MINIMAL] = "min"};
    json_open_object(json, condition->name);
    for (ScannerView view = SCANNER_NFA; view <= SCANNER_MINIMAL; view++) {
        Figure figure = scanner_figure(study, condition, view);
        json_open_object(json, KEYS[view]);
        json_put_number(json, "states",
                        figure.nfa ? figure.nfa->states.count : figure.dfa->states.count);
        if (study->shows[view] && scanner_shows_condition(study, condition))
            figure_write_json(json, &figure);
        json_close_object(json);
    }
    json_close_object(json);
}

static void json_flaw(Json *json, const LexScanner *scanner, const Flaw *flaw) {
    json_open_object(json, NULL);
    json_put_string(json, "kind", flaw_code(flaw->kind));
    json_put_number(json, "line", span_first_line(flaw->span));
    if (flaw->rule != DEFAULT_RULE)
        json_put_number(json, "rule", flaw->rule);
    else
        json_put_string(json, "condition", scanner->conditions.items[flaw->condition].name);
    if (flaw->hiders.count)
        json_put_numbers(json, "hidden_by", flaw->hiders.items, flaw->hiders.count);
    if (flaw->example || flaw->kind == FLAW_UNMATCHED_END)
        json_put_bytes(json, "example", flaw->example ?: "", flaw->example_length);
    json_close_object(json);
}

static void json_match(Json *json, const LexScanner *scanner, const LexMatch *match,
                       const MatchVerdict *verdict) {
    static const char *const REASONS[] = {"default", "only", "longer", "earlier", "shortest"};
    json_open_object(json, NULL);
    json_put_string(json, "condition", scanner->conditions.items[match->condition].name);
    json_put_number(json, "start", match->start);
    json_put_number(json, "end", match->end);
    json_put_number(json, "read", MAXIMUM(match->read_to, match->end));
    json_open_array(json, "matched");
    FOR_EACH (candidate, &verdict->candidates)
        json_put_number(json, NULL, candidate->rule);
    json_close_array(json);
    json_put_string(json, "why", REASONS[verdict->victory]);
    json_put_string(json, "token", match->token);
    json_close_object(json);
}

static void json_scan(const ScannerStudy *study, Job *job) {
    static const char *const ENDINGS[] = {"finished", "stopped",   "stuck",
                                          "loops",    "underflow", "limit"};
    Json *json = &job->json;
    const LexRun *run = &study->run;
    json_open_array(json, "tokens");
    FOR_EACH (match, &run->matches) {
        json_open_object(json, NULL);
        json_put_number(json, "rule", match->rule);
        json_put_bytes(json, "text", run->text + match->start, match->end - match->start);
        json_close_object(json);
    }
    json_close_array(json);
    MatchVerdict verdict = {0};
    json_open_array(json, "steps");
    FOR_EACH (match, &run->matches) {
        verdict_find(&job->arena, study->scanner, run, match, &verdict);
        json_match(json, study->scanner, match, &verdict);
    }
    json_close_array(json);
    json_put_string(json, "ending", ENDINGS[run->ending]);
}

void scanner_study_json(const ScannerStudy *study, Job *job) {
    Json *json = &job->json;
    json_open_object(json, NULL);
    if (study->shows[SCANNER_RULES])
        json_rules(json, study->scanner);
    json_open_object(json, "conditions");
    FOR_EACH (condition, &study->scanner->conditions)
        json_condition(json, study, condition);
    json_close_object(json);
    json_open_array(json, "useless");
    FOR_EACH (flaw, &study->flaws)
        if (flaw_is_useless_rule(flaw))
            json_put_number(json, NULL, flaw->rule);
    json_close_array(json);
    json_open_array(json, "problems");
    FOR_EACH (flaw, &study->flaws)
        json_flaw(json, study->scanner, flaw);
    json_close_array(json);
    if (study->is_scanned)
        json_scan(study, job);
    if (study->other) {
        json_put_boolean(json, "equivalent", !study->difference.text);
        json_put_boolean(json, "proved", study->difference.text || study->difference.is_proved);
    }
    if (study->difference.text)
        json_put_bytes(json, "difference", study->difference.text, study->difference.length);
    json_close_object(json);
}

void scanner_study_draw(const ScannerStudy *study, Job *job) {
    for (ScannerView view = SCANNER_NFA; view <= SCANNER_MINIMAL; view++)
        FOR_EACH (condition, &study->scanner->conditions) {
            Figure figure = scanner_figure(study, condition, view);
            bool is_shown = study->shows[view] || (study->is_summary && view == SCANNER_MINIMAL);
            if (is_shown && scanner_shows_condition(study, condition))
                figure_write_dot(&job->output, &figure);
        }
}
