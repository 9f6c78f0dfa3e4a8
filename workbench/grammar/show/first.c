// FIRST of a string of symbols: that of each in turn, for as long as they are nullable.
#include "base/messages.h"
#include "workbench/grammar/show/study.h"

typedef struct {
    Bitset terminals;
    uint32_t used_count; // of the symbols that have a part in it
    bool is_nullable;
} StringFirst;

static StringFirst first_of(const GrammarStudy *study, const Numbers *symbols) {
    StringFirst first = {bitset_create(&study->job->arena, study->grammar->terminal_count), 0,
                         true};
    while (first.is_nullable && first.used_count < symbols->count) {
        uint32_t symbol = symbols->items[first.used_count++];
        bitset_union(first.terminals, study->sets->first[symbol]);
        first.is_nullable = sets_is_nullable(study->sets, symbol);
    }
    return first;
}

void view_first(const GrammarStudy *study, const Numbers *symbols) {
    Document *document = &study->job->document;
    StringFirst first = first_of(study, symbols);
    document->topic = "first-of";
    Grid grid = grid_empty(study->context);
    grid_column(&grid, _(study->context, "symbol"));
    grid_column(&grid, _(study->context, "nullable"));
    grid_column(&grid, _(study->context, "FIRST"));
    for (const uint32_t *symbol = symbols->items;
         symbol && symbol < symbols->items + first.used_count; symbol++) {
        grid_cell(&grid, grammar_spelling(study->grammar, *symbol));
        grid_cell(&grid, sets_is_nullable(study->sets, *symbol) ? _(study->context, "yes")
                                                                : _(study->context, "no"));
        grid_cell(&grid, view_set(study, study->sets->first[*symbol]));
    }
    if (first.used_count)
        document_table(document, &grid);
    grid_release(&grid);
    const char *members = view_set(study, first.terminals);
    document_sentence(document, "FIRST(`%s`) = { %s%s}", view_symbols(study, symbols), members,
                      *members ? " " : "");
    document_sentence(document, first.is_nullable ? N_("The string is nullable.")
                                                  : N_("The string is not nullable."));
}

void view_first_json(const GrammarStudy *study, const Numbers *symbols) {
    StringFirst first = first_of(study, symbols);
    json_open_object(&study->job->json, "first_of");
    view_symbols_json(study, "symbols", symbols);
    view_set_json(study, "first", first.terminals);
    json_put_boolean(&study->job->json, "nullable", first.is_nullable);
    json_close_object(&study->job->json);
}
