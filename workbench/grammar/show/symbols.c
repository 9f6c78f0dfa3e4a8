// The views that need no method: the rules, the sets and the problems.
#include "base/messages.h"
#include "workbench/grammar/problems.h"
#include "workbench/grammar/rounds.h"
#include "workbench/grammar/show/study.h"

// Rule 0 means something only to the LR methods.
static uint32_t first_rule_shown(const GrammarStudy *study) {
    return study->automaton ? 0 : 1;
}

void view_rules(const GrammarStudy *study) {
    study->job->document.topic = "rules";
    document_heading(&study->job->document, "Rules");
    Grid grid = grid_empty(study->context);
    grid_column(&grid, _(study->context, "number"))->is_right_aligned = true;
    grid_column(&grid, _(study->context, "rule"));
    for (uint32_t rule = first_rule_shown(study); rule < study->grammar->rules.count; rule++) {
        grid_format(&grid, "%u", rule);
        grid_cell(&grid, view_rule(study, rule));
    }
    document_table(&study->job->document, &grid);
}

void view_rules_json(const GrammarStudy *study) {
    Json *json = &study->job->json;
    json_open_array(json, "rules");
    FOR_EACH (rule, &study->grammar->rules) {
        json_open_object(json, NULL);
        json_put_string(json, "left", view_name(study, rule->left));
        view_symbols_json(study, "right", &(Numbers){(uint32_t *)rule->right, rule->length, 0});
        json_close_object(json);
    }
    json_close_array(json);
}

void view_final_sets(const GrammarStudy *study, bool are_cut) {
    __auto_type spell = are_cut ? view_cut_set : view_set;
    const Grammar *grammar = study->grammar;
    Grid grid = grid_empty(study->context);
    grid_column(&grid, _(study->context, "symbol"));
    grid_column(&grid, _(study->context, "nullable"));
    grid_column(&grid, _(study->context, "FIRST"));
    grid_column(&grid, _(study->context, "FOLLOW"));
    for (uint32_t symbol = grammar->terminal_count; symbol < grammar->goal; symbol++) {
        grid_cell(&grid, grammar_spelling(grammar, symbol));
        grid_cell(&grid, sets_is_nullable(study->sets, symbol) ? _(study->context, "yes")
                                                               : _(study->context, "no"));
        grid_cell(&grid, spell(study, study->sets->first[symbol]));
        grid_cell(&grid, spell(study, study->sets->follow[symbol]));
    }
    document_table(&study->job->document, &grid);
}

static void sets_by_symbol_json(const GrammarStudy *study, const char *key, const Bitset *sets) {
    json_open_object(&study->job->json, key);
    for (uint32_t symbol = study->grammar->terminal_count; symbol < study->grammar->goal; symbol++)
        view_set_json(study, view_name(study, symbol), sets[symbol]);
    json_close_object(&study->job->json);
}

void view_final_sets_json(const GrammarStudy *study) {
    Numbers nullable = {0};
    for (uint32_t symbol = study->grammar->terminal_count; symbol < study->grammar->goal; symbol++)
        if (sets_is_nullable(study->sets, symbol))
            vector_push(&study->job->arena, &nullable, symbol);
    view_sorted_json(study, "nullable", &nullable);
    sets_by_symbol_json(study, "first", study->sets->first);
    sets_by_symbol_json(study, "follow", study->sets->follow);
}

static void show_rounds(const GrammarStudy *study, const char *topic, const char *title,
                        const Discoveries *found) {
    Document *document = &study->job->document;
    document->topic = topic;
    document_heading(document, "%s", title);
    if (found->count) {
        bool has_terminals = found->items->terminals.words;
        Grid grid = grid_empty(study->context);
        grid_column(&grid, _(study->context, "round"))->is_right_aligned = true;
        grid_column(&grid, _(study->context, "rule"));
        grid_column(&grid, _(study->context, "symbol"));
        if (has_terminals)
            grid_column(&grid, _(study->context, "gains"));
        FOR_EACH (discovery, found) {
            if (discovery == found->items || discovery[-1].round != discovery->round)
                text_append_integer(&grid.cell, discovery->round);
            grid_end_cell(&grid);
            grid_cell(&grid, discovery->rule ? view_rule(study, discovery->rule)
                                             : _(study->context, "start symbol"));
            grid_cell(&grid, grammar_spelling(study->grammar, discovery->symbol));
            if (has_terminals)
                grid_cell(&grid, view_set(study, discovery->terminals));
        }
        document_table(document, &grid);
    }
    document_sentence(document, "Round %u adds nothing.",
                      found->count ? vector_last(found).round + 1 : 1);
}

void view_sets(const GrammarStudy *study) {
    Rounds rounds = rounds_compute(&study->job->arena, study->grammar);
    show_rounds(study, "nullable", _(study->context, "Nullable symbols"), &rounds.nullable);
    show_rounds(study, "first", _(study->context, "FIRST"), &rounds.first);
    show_rounds(study, "follow", _(study->context, "FOLLOW"), &rounds.follow);
    study->job->document.topic = "sets";
    document_heading(&study->job->document, "Result");
    view_final_sets(study, false);
}

static void discoveries_json(const GrammarStudy *study, const char *key, const Discoveries *found) {
    Json *json = &study->job->json;
    json_open_array(json, key);
    FOR_EACH (discovery, found) {
        json_open_object(json, NULL);
        json_put_number(json, "round", discovery->round);
        json_put_number(json, "rule", discovery->rule);
        json_put_string(json, "symbol", view_name(study, discovery->symbol));
        if (discovery->terminals.words)
            view_set_json(study, "gains", discovery->terminals);
        json_close_object(json);
    }
    json_close_array(json);
}

void view_sets_json(const GrammarStudy *study) {
    Rounds rounds = rounds_compute(&study->job->arena, study->grammar);
    view_final_sets_json(study);
    json_open_object(&study->job->json, "rounds");
    discoveries_json(study, "nullable", &rounds.nullable);
    discoveries_json(study, "first", &rounds.first);
    discoveries_json(study, "follow", &rounds.follow);
    json_close_object(&study->job->json);
}

static void show_problem(const GrammarStudy *study, const char *format, const Numbers *symbols) {
    if (!symbols->count)
        return;
    document_sentence(&study->job->document, format, view_symbols(study, symbols));
    document_mark(&study->job->document, false);
}

void view_problems(const GrammarStudy *study) {
    study->job->document.topic = "problems";
    Document *document = &study->job->document;
    GrammarProblems problems = problems_find(&study->job->arena, study->sets);
    show_problem(study, _(study->context, "Useless, deriving no word: %s"), &problems.unproductive);
    show_problem(study, _(study->context, "Useless, never reached: %s"), &problems.unreachable);
    if (study->useful_sets == study->sets)
        document_sentence(document, "No useless symbol.");
    else
        document_sentence(document, "The LR methods leave out the useless rules, as bison does.");
    show_problem(study, _(study->context, "On a cycle: %s"), &problems.cyclic);
    if (!problems.cyclic.count)
        document_sentence(document, "No cycle.");
    show_problem(study, _(study->context, "Left recursive: %s"), &problems.left_recursive);
    if (!problems.left_recursive.count)
        document_sentence(document, "No left recursion.");
}

void view_problems_json(const GrammarStudy *study) {
    GrammarProblems problems = problems_find(&study->job->arena, study->sets);
    view_sorted_json(study, "unproductive", &problems.unproductive);
    view_sorted_json(study, "unreachable", &problems.unreachable);
    view_sorted_json(study, "cyclic", &problems.cyclic);
    view_sorted_json(study, "left_recursive", &problems.left_recursive);
}
