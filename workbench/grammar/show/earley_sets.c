// The item sets of Earley's parser.
#include "base/messages.h"
#include "workbench/grammar/show/steps.h"

static uint32_t set_end(const EarleyChart *chart, uint32_t set) {
    return set + 1 < chart->starts.count ? chart->starts.items[set + 1] : chart->items.count;
}

uint32_t *view_earley_rows(const GrammarStudy *study, const EarleyChart *chart) {
    uint32_t *rows = NEW_ARRAY(&study->job->arena, uint32_t, chart->node_count);
    for (uint32_t row = 0; row < chart->items.count; row++)
        rows[chart->items.items[row]->number] = row;
    return rows;
}

static void add_reason(const GrammarStudy *study, const EarleyNode *item, Grid *grid) {
    if (!item->links)
        text_say(&grid->cell, "predict");
    else
        text_say(
            &grid->cell, item->links->child ? N_("complete %s") : N_("scan %s"),
            grammar_spelling(study->grammar, study->grammar->items.items[item->item - 1].next));
    grid_end_cell(grid);
}

void view_earley_sets(const GrammarStudy *study, const EarleyChart *chart) {
    Grid grid = grid_empty(study->context);
    grid_column(&grid, _(study->context, "set"))->is_right_aligned = true;
    grid_column(&grid, _(study->context, "item"))->keeps_lines = true;
    grid_column(&grid, _(study->context, "origin"))->is_right_aligned = true;
    grid_column(&grid, _(study->context, "action"));
    for (uint32_t set = 0; set < chart->starts.count; set++) {
        for (uint32_t row = chart->starts.items[set]; row < set_end(chart, set); row++) {
            const EarleyNode *item = chart->items.items[row];
            if (row == chart->starts.items[set])
                text_append_integer(&grid.cell, set);
            grid_end_cell(&grid);
            grid_cell(&grid, view_item(study, item->item));
            grid_format(&grid, "%u", item->origin);
            add_reason(study, item, &grid);
        }
    }
    document_table(&study->job->document, &grid);
}

void view_earley_sets_json(const GrammarStudy *study, const EarleyChart *chart) {
    Json *json = &study->job->json;
    json_open_array(json, "sets");
    for (uint32_t set = 0; set < chart->starts.count; set++) {
        json_open_array(json, NULL);
        for (uint32_t row = chart->starts.items[set]; row < set_end(chart, set); row++) {
            const EarleyNode *item = chart->items.items[row];
            json_open_object(json, NULL);
            json_put_number(json, "rule", study->grammar->items.items[item->item].rule);
            json_put_number(json, "dot", grammar_item_dot(study->grammar, item->item));
            json_put_number(json, "origin", item->origin);
            json_close_object(json);
        }
        json_close_array(json);
    }
    json_close_array(json);
}
