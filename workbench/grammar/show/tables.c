// The LL(1) table, the action and goto table, and the compacted tables. They are all rows of cells
// under symbols, so one writer lays them all out: as a matrix, as lists, or as JSON.
#include <inttypes.h>

#include "base/messages.h"
#include "workbench/grammar/ll1.h"
#include "workbench/grammar/lr/compaction.h"
#include "workbench/grammar/show/study.h"

typedef struct {
    const GrammarStudy *study;
    uint32_t first, end; // the symbols of the columns
    Grid grid;
    const char *row_title;
    uint32_t next_column;
} TableWriter;

static bool is_listed(const TableWriter *writer) {
    return writer->end - writer->first > WIDEST_TABLE;
}

static TableWriter start_table(const GrammarStudy *study, const char *corner, uint32_t first,
                               uint32_t end) {
    TableWriter writer = {
        .study = study, .first = first, .end = end, .grid = grid_empty(study->context)};
    grid_column(&writer.grid, corner)->is_right_aligned = study->method != METHOD_LL1;
    if (is_listed(&writer)) {
        grid_column(&writer.grid, _(study->context, "symbol"));
        grid_column(&writer.grid, _(study->context, "action"));
        return writer;
    }
    for (uint32_t symbol = first; symbol < end; symbol++)
        grid_column(&writer.grid, grammar_spelling(study->grammar, symbol))->starts_group =
            symbol == first || symbol == study->grammar->terminal_count;
    return writer;
}

static void start_row(TableWriter *writer, const char *title) {
    writer->row_title = title;
    writer->next_column = writer->first;
    if (!is_listed(writer))
        grid_cell(&writer->grid, title);
}

static void skip_to(TableWriter *writer, uint32_t symbol) {
    for (; !is_listed(writer) && writer->next_column < symbol; writer->next_column++)
        grid_cell(&writer->grid, "");
}

// Ends the cell that was built in the grid. A row's cells come in the order of their symbols.
static void end_cell(TableWriter *writer, uint32_t symbol) {
    skip_to(writer, symbol);
    if (is_listed(writer)) {
        grid_cell(&writer->grid, writer->row_title);
        grid_cell(&writer->grid, grammar_spelling(writer->study->grammar, symbol));
        writer->row_title = "";
    }
    grid_end_cell(&writer->grid);
    writer->next_column++;
}

static void show_ll1_table(const GrammarStudy *study) {
    const Grammar *grammar = study->grammar;
    TableWriter writer = start_table(study, "", 0, grammar->terminal_count);
    Numbers rules = {0};
    for (uint32_t symbol = grammar->terminal_count; symbol < grammar->goal; symbol++) {
        start_row(&writer, grammar_spelling(grammar, symbol));
        Bitset filled = ll1_row(&study->job->arena, study->sets, symbol).filled;
        FOR_EACH_BIT (terminal, filled) {
            ll1_cell(&study->job->arena, study->sets, symbol, terminal, &rules);
            FOR_EACH (rule, &rules) {
                text_append(&writer.grid.cell, rule == rules.items ? "" : "\n");
                grammar_write_rule(&writer.grid.cell, grammar, *rule);
            }
            end_cell(&writer, terminal);
            if (rules.count > 1)
                grid_mark(&writer.grid, false);
        }
        skip_to(&writer, writer.end);
    }
    document_table(&study->job->document, &writer.grid);
}

static void add_lr_row(TableWriter *writer, uint32_t state, LrRow *row, LrActions *actions) {
    const GrammarStudy *study = writer->study;
    start_row(writer, arena_format(&study->job->arena, "%u", state));
    lr_row_read(row, study->automaton, state);
    FOR_EACH_BIT (terminal, row->filled) {
        lr_actions(&study->job->arena, study->automaton, state, terminal, actions);
        FOR_EACH (action, actions) {
            text_append(&writer->grid.cell, action == actions->items ? "" : "/");
            view_write_action(&writer->grid.cell, *action, true);
        }
        end_cell(writer, terminal);
        if (actions->count > 1)
            grid_mark(&writer->grid, false);
    }
    FOR_EACH (transition, &study->automaton->states.items[state].transitions) {
        if (grammar_is_terminal(study->grammar, transition->symbol))
            continue;
        text_append_integer(&writer->grid.cell, transition->target);
        end_cell(writer, transition->symbol);
    }
    skip_to(writer, writer->end);
}

void view_table(const GrammarStudy *study) {
    study->job->document.topic = "table";
    document_heading(&study->job->document, "%s table", METHOD_TITLES[study->method]);
    if (study->method == METHOD_LL1) {
        show_ll1_table(study);
        return;
    }
    TableWriter writer = start_table(study, _(study->context, "state"), 0, study->grammar->goal);
    LrRow row = lr_row_create(&study->job->arena, study->grammar);
    LrActions actions = {0};
    for (uint32_t state = 0; state < study->automaton->states.count; state++)
        add_lr_row(&writer, state, &row, &actions);
    document_table(&study->job->document, &writer.grid);
    document_sentence(&study->job->document,
                      "`s4` shifts to state 4, `r2` reduces by rule 2, and `acc` accepts.");
}

static void ll1_table_json(const GrammarStudy *study, Json *json) {
    Numbers rules = {0};
    json_open_object(json, "table");
    for (uint32_t symbol = study->grammar->terminal_count; symbol < study->grammar->goal;
         symbol++) {
        json_open_object(json, view_name(study, symbol));
        Bitset filled = ll1_row(&study->job->arena, study->sets, symbol).filled;
        FOR_EACH_BIT (terminal, filled) {
            ll1_cell(&study->job->arena, study->sets, symbol, terminal, &rules);
            json_put_numbers(json, view_name(study, terminal), rules.items, rules.count);
        }
        json_close_object(json);
    }
    json_close_object(json);
}

static void actions_json(const GrammarStudy *study, uint32_t state, LrRow *row,
                         LrActions *actions) {
    Json *json = &study->job->json;
    Text code = {.context = study->context};
    lr_row_read(row, study->automaton, state);
    json_open_object(json, "action");
    FOR_EACH_BIT (terminal, row->filled) {
        lr_actions(&study->job->arena, study->automaton, state, terminal, actions);
        json_open_array(json, view_name(study, terminal));
        FOR_EACH (action, actions) {
            text_truncate(&code, 0);
            view_write_action(&code, *action, false);
            json_put_string(json, NULL, code.bytes);
        }
        json_close_array(json);
    }
    json_close_object(json);
    text_release(&code);
}

void view_table_json(const GrammarStudy *study) {
    Json *json = &study->job->json;
    if (study->method == METHOD_LL1) {
        ll1_table_json(study, json);
        return;
    }
    LrRow row = lr_row_create(&study->job->arena, study->grammar);
    LrActions actions = {0};
    json_open_array(json, "table");
    for (uint32_t state = 0; state < study->automaton->states.count; state++) {
        json_open_object(json, NULL);
        actions_json(study, state, &row, &actions);
        json_open_object(json, "goto");
        FOR_EACH (transition, &study->automaton->states.items[state].transitions)
            if (!grammar_is_terminal(study->grammar, transition->symbol))
                json_put_number(json, view_name(study, transition->symbol), transition->target);
        json_close_object(json);
        json_close_object(json);
    }
    json_close_array(json);
}

static void write_compact_cell(Text *output, const CompactCell *cell, bool is_translated) {
    // TRANSLATORS: in a parse table's cell: shift, then reduce by a rule.
    const char *code = N_("sr%u");
    if (cell->is_shift_reduce)
        text_format(output, is_translated ? _(output->context, code) : code, cell->action.number);
    else
        view_write_action(output, cell->action, is_translated);
}

static void show_compact_rows(const GrammarStudy *study, const CompactRows *rows, uint32_t first,
                              uint32_t end) {
    TableWriter writer = start_table(study, _(study->context, "states"), first, end);
    Text title = {.context = study->context};
    FOR_EACH (row, rows) {
        text_truncate(&title, 0);
        FOR_EACH (state, &row->states)
            text_format(&title, "%s%u", title.length ? ", " : "", *state);
        start_row(&writer, title.bytes);
        FOR_EACH (cell, &row->cells) {
            write_compact_cell(&writer.grid.cell, cell, true);
            end_cell(&writer, cell->symbol);
        }
        skip_to(&writer, end);
    }
    text_release(&title);
    document_table(&study->job->document, &writer.grid);
}

static void show_sizes(const GrammarStudy *study, const Compaction *compaction) {
    uint32_t terminals = study->grammar->terminal_count, columns = study->grammar->goal;
    uint32_t entry = compaction->entry_size, rows = compaction->rows.count;
    Grid grid = grid_empty(study->context);
    grid_column(&grid, _(study->context, "table"));
    grid_column(&grid, _(study->context, "bytes"))->is_right_aligned = true;
    grid_column(&grid, _(study->context, "rows × columns × bytes"));
    grid_cell(&grid, _(study->context, "original"));
    grid_format(&grid, "%" PRIu64, compaction->original_size);
    grid_format(&grid, "%u × %u × %u", study->automaton->states.count, columns, entry);
    grid_cell(&grid, _(study->context, "after shift-reduce merging"));
    grid_format(&grid, "%" PRIu64, compaction->shift_reduce_size);
    grid_format(&grid, "%u × %u × %u", rows, columns, entry);
    grid_cell(&grid, _(study->context, "after row merging"));
    grid_format(&grid, "%" PRIu64, compaction->merged_size);
    grid_format(
        &grid, _(study->context, "%u × %u × %u + %u × %u × %u + pointers %u + validity bits %u"),
        compaction->terminal_rows.count, terminals, entry, compaction->nonterminal_rows.count,
        columns - terminals, entry, rows * 2 * entry, rows * ((terminals + 7) / 8));
    document_table(&study->job->document, &grid);
}

void view_compaction(const GrammarStudy *study) {
    study->job->document.topic = "compaction";
    Document *document = &study->job->document;
    const Grammar *grammar = study->grammar;
    Compaction compaction = lr_compact(&study->job->arena, study->automaton);
    document_heading(document, "Shift-reduce merging");
    document_sentence(document, "`sr2` shifts and at once reduces by rule 2, so a state that could "
                                "only reduce is gone.");
    show_compact_rows(study, &compaction.rows, 0, grammar->goal);
    document_heading(document, "Row merging");
    document_sentence(document, "Rows that never disagree are merged. Each state keeps two row "
                                "pointers, and a validity bit for each terminal.");
    show_compact_rows(study, &compaction.terminal_rows, 0, grammar->terminal_count);
    show_compact_rows(study, &compaction.nonterminal_rows, grammar->terminal_count, grammar->goal);
    document_heading(document, "Sizes");
    show_sizes(study, &compaction);
}

static void compact_rows_json(const GrammarStudy *study, const char *key, const CompactRows *rows) {
    Json *json = &study->job->json;
    Text code = {.context = study->context};
    json_open_array(json, key);
    FOR_EACH (row, rows) {
        json_open_object(json, NULL);
        json_put_numbers(json, "states", row->states.items, row->states.count);
        json_open_object(json, "cells");
        FOR_EACH (cell, &row->cells) {
            text_truncate(&code, 0);
            write_compact_cell(&code, cell, false);
            json_put_string(json, view_name(study, cell->symbol), code.bytes);
        }
        json_close_object(json);
        json_close_object(json);
    }
    json_close_array(json);
    text_release(&code);
}

void view_compaction_json(const GrammarStudy *study) {
    Json *json = &study->job->json;
    Compaction compaction = lr_compact(&study->job->arena, study->automaton);
    json_open_object(json, "compaction");
    json_put_number(json, "original_bytes", compaction.original_size);
    json_put_number(json, "shift_reduce_bytes", compaction.shift_reduce_size);
    json_put_number(json, "merged_bytes", compaction.merged_size);
    compact_rows_json(study, "rows", &compaction.rows);
    compact_rows_json(study, "terminal_rows", &compaction.terminal_rows);
    compact_rows_json(study, "nonterminal_rows", &compaction.nonterminal_rows);
    json_close_object(json);
}
