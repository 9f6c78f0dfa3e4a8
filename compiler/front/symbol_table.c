#include "compiler/front/symbol_table.h"

#include <string.h>

#include "base/encoding.h"

// One very long name must not widen, or be repeated in, every row.
enum { WIDEST_COLUMN = 48, LONGEST_SCOPE = 120 };

const SymbolRow SYMBOL_HEADINGS = {
    .cells = {"line", "scope", "name", "kind", "type", "size", "address"}};

SymbolRow *symbol_table_add(SymbolTable *table, Span span, const char *scope, const char *name,
                            const char *kind, const char *type) {
    const char *number = arena_format(table->arena, "%u", span_first_line(span));
    vector_push(table->arena, &table->rows,
                (SymbolRow){{number, scope, name, kind, type}, .span = span});
    return &vector_last(&table->rows);
}

void symbol_table_add_variable(SymbolTable *table, Span span, const char *scope,
                               const CoreVariable *variable, const char *type) {
    static const char *const KINDS[] = {[CORE_LOCAL] = "variable",
                                        [CORE_BY_VALUE] = "parameter",
                                        [CORE_BY_REFERENCE] = "reference"};
    SymbolRow *row =
        symbol_table_add(table, span, scope, variable->name, KINDS[variable->storage], type);
    row->variable = variable;
    if (variable->type->size)
        row->cells[COLUMN_SIZE] = arena_format(table->arena, "%u", variable->type->size);
    const char *area = variable->owner->parent ? "frame" : "MEM";
    row->cells[COLUMN_ADDRESS] = arena_format(
        table->arena, core_is_indirect(variable) ? "[%s+%u]" : "%s+%u", area, variable->offset);
}

const char *symbol_table_scope(SymbolTable *table, const char *outer, const char *inner) {
    const char *whole = arena_format(table->arena, "%s.%s", outer, inner);
    size_t length = strlen(whole);
    if (length <= LONGEST_SCOPE)
        return whole;
    return arena_format(table->arena, "...%s",
                        whole + utf8_character_start(whole, length - LONGEST_SCOPE));
}

const char *symbol_row_cell(const SymbolRow *row, int column) {
    return row->cells[column] ? row->cells[column] : "-";
}

static size_t cell_width(const SymbolRow *row, int column) {
    size_t width = utf8_width(symbol_row_cell(row, column), strlen(symbol_row_cell(row, column)));
    return MINIMUM(width, WIDEST_COLUMN);
}

static void print_row(const SymbolRow *row, const size_t *widths, Text *output) {
    for (int column = 0; column < COLUMN_COUNT; column++) {
        text_append(output, symbol_row_cell(row, column));
        if (column + 1 < COLUMN_COUNT)
            text_repeat(output, ' ', widths[column] - cell_width(row, column) + 2);
    }
    text_append(output, "\n");
}

void symbol_table_print(const SymbolTable *table, Text *output) {
    size_t widths[COLUMN_COUNT];
    for (int column = 0; column < COLUMN_COUNT; column++) {
        widths[column] = cell_width(&SYMBOL_HEADINGS, column);
        FOR_EACH (row, &table->rows)
            widths[column] = MAXIMUM(widths[column], cell_width(row, column));
    }
    print_row(&SYMBOL_HEADINGS, widths, output);
    FOR_EACH (row, &table->rows)
        print_row(row, widths, output);
}
