// How canonical LR(1) becomes LALR(1).
#include "base/messages.h"
#include "workbench/grammar/lr/merges.h"
#include "workbench/grammar/show/study.h"

typedef struct {
    const LrAutomaton *lalr, *canonical; // the second is NULL at the limit
    const Merge *merges;
} Merging;

static Merging merge_states(const GrammarStudy *study) {
    Merging merging = {.canonical = view_build_automaton(study, METHOD_LR1, true)};
    if (merging.canonical)
        merging.lalr = view_build_automaton(study, METHOD_LALR, true);
    if (merging.lalr)
        merging.merges = lr_merges(&study->job->arena, merging.lalr, merging.canonical);
    return merging;
}

// A line for each item of the kernel.
static void add_kernel(const GrammarStudy *study, const LrState *state, Grid *grid) {
    for (uint32_t index = 0; index < state->kernel_size; index++)
        text_format(&grid->cell, "%s%s", index ? "\n" : "", view_item(study, state->kernel[index]));
    grid_end_cell(grid);
    for (uint32_t index = 0; index < state->kernel_size; index++)
        text_format(&grid->cell, "%s%s", index ? "\n" : "",
                    view_cut_set(study, state->kernel_lookaheads[index]));
    grid_end_cell(grid);
}

static void show_members(const GrammarStudy *study, const Merging *merging) {
    Grid grid = grid_empty(study->context);
    grid_column(&grid, METHOD_TITLES[METHOD_LALR])->is_right_aligned = true;
    grid_column(&grid, METHOD_TITLES[METHOD_LR1])->is_right_aligned = true;
    grid_column(&grid, _(study->context, "kernel"))->keeps_lines = true;
    grid_column(&grid, _(study->context, "lookaheads"))->keeps_lines = true;
    for (uint32_t number = 0; number < merging->lalr->states.count; number++) {
        const Merge *merge = &merging->merges[number];
        FOR_EACH (member, &merge->members) {
            if (member == merge->members.items)
                text_append_integer(&grid.cell, number);
            grid_end_cell(&grid);
            if (member == merge->members.items && merge->conflicts.count)
                grid_mark(&grid, false);
            grid_format(&grid, "%u", *member);
            add_kernel(study, &merging->canonical->states.items[*member], &grid);
        }
    }
    document_table(&study->job->document, &grid);
}

static void show_new_conflicts(const GrammarStudy *study, const Merging *merging) {
    Document *document = &study->job->document;
    Grid grid = grid_empty(study->context);
    grid_column(&grid, _(study->context, "state"))->is_right_aligned = true;
    grid_column(&grid, _(study->context, "on"));
    grid_column(&grid, _(study->context, "choices"))->keeps_lines = true;
    bool has_any = false;
    for (uint32_t number = 0; number < merging->lalr->states.count; number++) {
        FOR_EACH (conflict, &merging->merges[number].conflicts) {
            has_any = true;
            grid_format(&grid, "%u", number);
            grid_cell(&grid, grammar_spelling(study->grammar, conflict->terminal));
            FOR_EACH (rule, &conflict->rules) {
                text_append(&grid.cell, grid.cell.length ? "\n" : "");
                text_say(&grid.cell, "reduce %s", view_rule(study, *rule));
            }
            grid_end_cell(&grid);
        }
    }
    document_sentence(document, has_any ? N_("Merging makes these conflicts:")
                                        : N_("Merging makes no conflict."));
    document_mark(document, !has_any);
    if (has_any)
        document_table(document, &grid);
    grid_release(&grid);
}

void view_merges(const GrammarStudy *study) {
    Document *document = &study->job->document;
    Merging merging = merge_states(study);
    if (!merging.merges)
        return;
    document->topic = "merges";
    document_heading(document, "From LR(1) to LALR(1)");
    document_sentence(document, "States with the same items are merged: %u become %u.",
                      merging.canonical->states.count, merging.lalr->states.count);
    show_new_conflicts(study, &merging);
    show_members(study, &merging);
}

void view_merges_json(const GrammarStudy *study) {
    Json *json = &study->job->json;
    Merging merging = merge_states(study);
    if (!merging.merges)
        return;
    json_open_array(json, "merges");
    for (uint32_t number = 0; number < merging.lalr->states.count; number++) {
        const Merge *merge = &merging.merges[number];
        json_open_object(json, NULL);
        json_put_number(json, "state", number);
        json_put_numbers(json, "lr1_states", merge->members.items, merge->members.count);
        json_open_array(json, "conflicts");
        FOR_EACH (conflict, &merge->conflicts) {
            json_open_object(json, NULL);
            json_put_string(json, "on", view_name(study, conflict->terminal));
            json_put_numbers(json, "rules", conflict->rules.items, conflict->rules.count);
            json_close_object(json);
        }
        json_close_array(json);
        json_close_object(json);
    }
    json_close_array(json);
}
