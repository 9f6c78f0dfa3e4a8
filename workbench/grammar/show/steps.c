// A parse: its steps, its repairs, its derivation and its tree.
#include "base/messages.h"
#include "workbench/grammar/ll1.h"
#include "workbench/grammar/parse/derivation.h"
#include "workbench/grammar/show/study.h"

enum { ROUTE_STEPS_SHOWN = 200 };

static bool has_tree(const ParseTrace *trace) {
    return trace->outcome == PARSE_ACCEPTED || trace->outcome == PARSE_REPAIRED;
}

// The top of a stack, from its lowest entry up.
typedef struct {
    const StackEntry *entries[PARSE_WINDOW];
    uint32_t count;
} StackWindow;

static StackWindow window_on(const StackEntry *stack) {
    StackWindow window = {.count = MINIMUM(stack->depth + 1, PARSE_WINDOW)};
    for (uint32_t index = window.count; index-- > 0; stack = stack->below)
        window.entries[index] = stack;
    return window;
}

static void add_stack(const Grammar *grammar, const StackEntry *stack, Grid *grid) {
    StackWindow window = window_on(stack);
    text_append(&grid->cell, stack->depth >= PARSE_WINDOW ? "…" : "");
    for (uint32_t index = 0; index < window.count; index++) {
        const StackEntry *entry = window.entries[index];
        if (entry->symbol != NO_NUMBER) {
            text_append(&grid->cell, grid->cell.length ? " " : "");
            text_append(&grid->cell, grammar_spelling(grammar, entry->symbol));
        }
        if (entry->state != NO_NUMBER) {
            text_append(&grid->cell, grid->cell.length ? " " : "");
            text_append_integer(&grid->cell, entry->state);
        }
    }
    grid_end_cell(grid);
}

static void add_input(const Grammar *grammar, const InputToken *input, Grid *grid) {
    for (uint32_t count = 0; input && count < PARSE_WINDOW; count++, input = input->next) {
        text_append(&grid->cell, count ? " " : "");
        text_append(&grid->cell, grammar_spelling(grammar, input->terminal));
    }
    text_append(&grid->cell, input ? " …" : "");
    grid_end_cell(grid);
}

static void add_action(const GrammarStudy *study, const ParseStep *step, Grid *grid) {
    switch (step->kind) {
    case STEP_SHIFT: grid_format(grid, _(study->context, "shift to %u"), step->number); break;
    case STEP_REDUCE:
        grid_format(grid, _(study->context, "reduce %s"), view_rule(study, step->number));
        break;
    case STEP_EXPAND: grid_cell(grid, view_rule(study, step->number)); break;
    case STEP_MATCH:
        grid_format(grid, _(study->context, "match %s"),
                    grammar_spelling(study->grammar, step->input->terminal));
        break;
    case STEP_ACCEPT: grid_cell(grid, _(study->context, "accept")); break;
    case STEP_ERROR: grid_cell(grid, _(study->context, "error")); break;
    }
}

static void show_steps(const GrammarStudy *study, const ParseTrace *trace) {
    Grid grid = grid_empty(study->context);
    grid_column(&grid, _(study->context, "stack"));
    grid_column(&grid, _(study->context, "input"))->is_right_aligned = true;
    grid_column(&grid, _(study->context, "action"));
    FOR_EACH (step, &trace->steps) {
        add_stack(study->grammar, step->stack, &grid);
        add_input(study->grammar, step->input, &grid);
        add_action(study, step, &grid);
    }
    document_table(&study->job->document, &grid);
}

static void show_route(const GrammarStudy *study, const ParseError *error) {
    Grid grid = grid_empty(study->context);
    grid_column(&grid, _(study->context, "stack"));
    grid_column(&grid, _(study->context, "guide"));
    grid_column(&grid, _(study->context, "action"));
    grid_column(&grid, _(study->context, "anchors"));
    const Bitset *anchors = error->route_anchors.items;
    for (uint32_t index = 0; index < MINIMUM(error->route.count, ROUTE_STEPS_SHOWN); index++) {
        const ParseStep *step = &error->route.items[index];
        add_stack(study->grammar, step->stack, &grid);
        grid_cell(&grid, grammar_spelling(study->grammar, step->input->terminal));
        add_action(study, step, &grid);
        bool is_new_guide = index == 0 || step[-1].kind == STEP_SHIFT;
        grid_cell(&grid, is_new_guide ? view_set(study, *anchors++) : "");
    }
    for (int column = 0; error->route.count > ROUTE_STEPS_SHOWN && column < 4; column++)
        grid_cell(&grid, "…");
    document_table(&study->job->document, &grid);
}

const char *view_repair(const GrammarStudy *study, const ParseError *error) {
    Arena *arena = &study->job->arena;
    const char *deleted = view_symbols(study, &error->deleted);
    const char *inserted = view_symbols(study, &error->inserted);
    if (!error->is_repaired)
        return _(study->context, "No anchor is left in the input, so there is no repair.");
    if (error->deleted.count && error->inserted.count)
        return arena_format(arena, _(study->context, "Repair: `%s` replaced by `%s`."), deleted,
                            inserted);
    if (error->deleted.count)
        return arena_format(arena, _(study->context, "Repair: `%s` deleted."), deleted);
    return arena_format(arena, _(study->context, "Repair: `%s` inserted."), inserted);
}

static void show_error(const GrammarStudy *study, const ParseError *error) {
    Document *document = &study->job->document;
    document->topic = "repair";
    document_heading(document, "Error at token %u, `%s`", error->at->position,
                     grammar_spelling(study->grammar, error->at->terminal));
    if (bitset_count(error->expected))
        document_sentence(document, "Expected: %s", view_set(study, error->expected));
    if (study->method == METHOD_LL1)
        return;
    show_route(study, error);
    document_sentence(document, "%s", view_repair(study, error));
}

static void show_derivation(const GrammarStudy *study, const ParseTrace *trace) {
    Document *document = &study->job->document;
    Derivation derivation = derivation_of(&study->job->arena, study->grammar, trace);
    document->topic = "derivation";
    document_heading(document, "%s",
                     derivation.is_leftmost ? _(study->context, "Leftmost derivation")
                                            : _(study->context, "Rightmost derivation"));
    Text lines = {.context = study->context};
    text_format(&lines, "  %s\n", grammar_spelling(study->grammar, study->grammar->start));
    FOR_EACH (form, &derivation.forms)
        text_format(&lines, "⇒ %s\n", *form);
    document_listing(document, &lines);
    document->topic = "tree";
    document_heading(document, "Tree");
    document_tree(document, derivation.tree);
}

static bool has_conflicts(const GrammarStudy *study) {
    return study->automaton
               ? study->automaton->shift_reduce_count || study->automaton->reduce_reduce_count
               : ll1_conflict_count(study->context, study->sets) > 0;
}

static void show_outcome(const GrammarStudy *study, const ParseTrace *trace) {
    Document *document = &study->job->document;
    switch (trace->outcome) {
    case PARSE_ACCEPTED: document_sentence(document, "The input is accepted."); return;
    case PARSE_REPAIRED:
        document_sentence(document, "The input is rejected; the tree is that of its repair.");
        break;
    case PARSE_REJECTED: document_sentence(document, "The input is rejected."); break;
    case PARSE_ENDLESS:
        document_sentence(document, "The parser would go round forever, without reading.");
        break;
    case PARSE_TOO_LONG:
        document_sentence(document, "The parse stopped at its limit of %d steps.",
                          PARSE_STEP_LIMIT);
        return;
    }
    if (has_conflicts(study))
        document_sentence(document,
                          "Because of the conflicts, the grammar may derive it all the same.");
}

void view_parse(const GrammarStudy *study, const ParseTrace *trace) {
    Document *document = &study->job->document;
    document->topic = "parse";
    document_heading(document, "%s parse", METHOD_TITLES[study->method]);
    if (has_conflicts(study))
        document_sentence(document, "The table has conflicts: the parser takes the first choice "
                                    "that `--show conflicts` lists.");
    show_steps(study, trace);
    FOR_EACH (error, &trace->errors)
        show_error(study, error);
    if (has_tree(trace))
        show_derivation(study, trace);
    document->topic = "outcome";
    show_outcome(study, trace);
    document->parts.items[document_find(document, "outcome", PART_SENTENCE)].tone =
        trace->outcome == PARSE_ACCEPTED ? TONE_GOOD : TONE_BAD;
}

static void step_json(const GrammarStudy *study, const ParseStep *step, Json *json) {
    static const char *const KINDS[] = {"error", "shift", "reduce", "accept", "expand", "match"};
    StackWindow window = window_on(step->stack);
    json_open_object(json, NULL);
    json_open_array(json, "stack");
    for (uint32_t index = 0; index < window.count; index++) {
        if (study->method == METHOD_LL1)
            json_put_string(json, NULL, view_name(study, window.entries[index]->symbol));
        else
            json_put_number(json, NULL, window.entries[index]->state);
    }
    json_close_array(json);
    json_put_string(json, "next", view_name(study, step->input->terminal));
    json_put_string(json, "action", KINDS[step->kind]);
    if (step->kind == STEP_SHIFT || step->kind == STEP_REDUCE || step->kind == STEP_EXPAND)
        json_put_number(json, step->kind == STEP_SHIFT ? "state" : "rule", step->number);
    json_close_object(json);
}

static void error_json(const GrammarStudy *study, const ParseError *error, Json *json) {
    json_open_object(json, NULL);
    json_put_number(json, "position", error->at->position);
    view_set_json(study, "expected", error->expected);
    if (error->is_repaired) {
        view_set_json(study, "anchors", error->anchors);
        view_symbols_json(study, "deleted", &error->deleted);
        view_symbols_json(study, "inserted", &error->inserted);
    }
    json_close_object(json);
}

void view_parse_json(const GrammarStudy *study, const ParseTrace *trace) {
    static const char *const OUTCOMES[] = {"accepted", "repaired", "rejected", "endless", "limit"};
    Json *json = &study->job->json;
    json_open_object(json, "parse");
    json_put_boolean(json, "accepted", trace->outcome == PARSE_ACCEPTED);
    json_put_string(json, "outcome", OUTCOMES[trace->outcome]);
    json_open_array(json, "steps");
    FOR_EACH (step, &trace->steps)
        step_json(study, step, json);
    json_close_array(json);
    json_open_array(json, "errors");
    FOR_EACH (error, &trace->errors)
        error_json(study, error, json);
    json_close_array(json);
    if (has_tree(trace)) {
        Derivation derivation = derivation_of(&study->job->arena, study->grammar, trace);
        json_put_numbers(json, "derivation", derivation.rules.items, derivation.rules.count);
        outline_json(derivation.tree, "tree", json);
    }
    json_close_object(json);
}

void view_parse_dot(const GrammarStudy *study, const ParseTrace *trace) {
    if (trace->outcome != PARSE_ACCEPTED)
        job_fail(study->job, STATUS_ERROR, "the input is rejected; `--format text` shows why");
    if (has_tree(trace)) {
        Derivation derivation = derivation_of(&study->job->arena, study->grammar, trace);
        outline_draw_plain(derivation.tree, &study->job->output);
    }
}
