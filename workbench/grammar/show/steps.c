// The tables that follow a parser step by step.
#include <assert.h>

#include <inttypes.h>

#include "base/messages.h"
#include "workbench/grammar/show/steps.h"

enum { ROUTE_STEPS_SHOWN = 200, DEEPEST_INDENTATION = 30 };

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

const char *view_value(const GrammarStudy *study, RuleValue value) {
    return value.is_known ? arena_format(&study->job->arena, "%" PRId64, value.number) : NULL;
}

static void add_values(const GrammarStudy *study, const StackEntry *stack, Grid *grid) {
    StackWindow window = window_on(stack);
    text_append(&grid->cell, stack->depth >= PARSE_WINDOW ? "…" : "");
    for (uint32_t index = !window.entries[0]->below; index < window.count; index++)
        text_format(&grid->cell, "%s%s", grid->cell.length ? " " : "",
                    view_value(study, window.entries[index]->value) ?: "_");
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
    case STEP_SHIFT:
        if (step->number == NO_NUMBER)
            grid_cell(grid, _(study->context, "shift"));
        else
            grid_format(grid, _(study->context, "shift to %u"), step->number);
        break;
    case STEP_REDUCE:
        grid_format(grid, _(study->context, "reduce %s"), view_rule(study, step->number));
        break;
    case STEP_EXPAND: grid_cell(grid, view_rule(study, step->number)); break;
    case STEP_MATCH:
        grid_format(grid, _(study->context, "match %s"),
                    grammar_spelling(study->grammar, step->input->terminal));
        break;
    case STEP_ACCEPT: grid_cell(grid, _(study->context, "accept")); break;
    case STEP_ERROR:
        grid_cell(grid, study->method == METHOD_BACKTRACK ? _(study->context, "stuck: go back")
                                                          : _(study->context, "error"));
        break;
    case STEP_POP:
        grid_format(grid, _(study->context, "pop %s"),
                    grammar_spelling(study->grammar, step->stack->symbol));
        break;
    case STEP_DISCARD:
        grid_format(grid, _(study->context, "discard %s"),
                    grammar_spelling(study->grammar, step->input->terminal));
        break;
    }
}

void view_steps(const GrammarStudy *study, const ParseTrace *trace) {
    Grid grid = grid_empty(study->context);
    grid_column(&grid, _(study->context, "stack"));
    if (trace->has_values)
        grid_column(&grid, _(study->context, "values"));
    grid_column(&grid, _(study->context, "input"))->is_right_aligned = true;
    grid_column(&grid, _(study->context, "action"));
    FOR_EACH (step, &trace->steps) {
        add_stack(study->grammar, step->stack, &grid);
        if (trace->has_values)
            add_values(study, step->stack, &grid);
        add_input(study->grammar, step->input, &grid);
        add_action(study, step, &grid);
    }
    document_table(&study->job->document, &grid);
}

static void add_call(const GrammarStudy *study, const ParseStep *step, uint32_t depth, Grid *grid) {
    text_repeat(&grid->cell, ' ', 2 * (size_t)MINIMUM(depth, DEEPEST_INDENTATION));
    if (grammar_is_terminal(study->grammar, step->stack->symbol))
        text_say(&grid->cell, "expect(%s)", grammar_spelling(study->grammar, step->stack->symbol));
    else
        text_format(&grid->cell, "%s()", view_name(study, step->stack->symbol));
    grid_end_cell(grid);
}

void view_calls(const GrammarStudy *study, const ParseTrace *trace) {
    const uint32_t *callers = trace_callers(&study->job->arena, trace);
    uint32_t *depths = NEW_ARRAY(&study->job->arena, uint32_t, trace->steps.count);
    Grid grid = grid_empty(study->context);
    grid_column(&grid, _(study->context, "call"))->keeps_lines = true;
    grid_column(&grid, _(study->context, "input"))->is_right_aligned = true;
    grid_column(&grid, _(study->context, "action"));
    for (uint32_t index = 0; index < trace->steps.count; index++) {
        const ParseStep *step = &trace->steps.items[index];
        depths[index] = callers[index] == NO_NUMBER ? 0 : depths[callers[index]] + 1;
        add_call(study, step, depths[index], &grid);
        add_input(study->grammar, step->input, &grid);
        add_action(study, step, &grid);
    }
    document_table(&study->job->document, &grid);
}

void view_route(const GrammarStudy *study, const ParseError *error) {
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

void view_value_json(Json *json, const char *key, RuleValue value) {
    if (value.is_known)
        json_put_number(json, key, value.number);
    else
        json_put_null(json, key);
}

static void values_json(const StackWindow *window, Json *json) {
    assert(window->entries[0]);
    json_open_array(json, "values");
    for (uint32_t index = !window->entries[0]->below; index < window->count; index++)
        view_value_json(json, NULL, window->entries[index]->value);
    json_close_array(json);
}

static void step_json(const GrammarStudy *study, const ParseStep *step, bool has_values,
                      Json *json) {
    static const char *const KINDS[] = {"error",  "shift", "reduce", "accept",
                                        "expand", "match", "pop",    "discard"};
    StackWindow window = window_on(step->stack);
    json_open_object(json, NULL);
    json_open_array(json, "stack");
    for (uint32_t index = 0; index < window.count; index++) {
        if (window.entries[index]->state != NO_NUMBER)
            json_put_number(json, NULL, window.entries[index]->state);
        else if (window.entries[index]->symbol != NO_NUMBER)
            json_put_string(json, NULL, view_name(study, window.entries[index]->symbol));
    }
    json_close_array(json);
    if (has_values)
        values_json(&window, json);
    json_put_string(json, "next", view_name(study, step->input->terminal));
    json_put_string(json, "action", KINDS[step->kind]);
    if ((step->kind == STEP_SHIFT && step->number != NO_NUMBER) || step->kind == STEP_REDUCE ||
        step->kind == STEP_EXPAND)
        json_put_number(json, step->kind == STEP_SHIFT ? "state" : "rule", step->number);
    json_close_object(json);
}

void view_steps_json(const GrammarStudy *study, const char *key, const ParseTrace *trace) {
    Json *json = &study->job->json;
    json_open_array(json, key);
    FOR_EACH (step, &trace->steps)
        step_json(study, step, trace->has_values, json);
    json_close_array(json);
}
