// The listing of `--emit symbols`: a row for each declared name.
// The rows live in the table's arena, and borrow their strings.
#pragma once

#include "base/text.h"
#include "compiler/core/core.h"

typedef enum {
    COLUMN_LINE,
    COLUMN_SCOPE,
    COLUMN_NAME,
    COLUMN_KIND,
    COLUMN_TYPE,
    COLUMN_SIZE,
    COLUMN_ADDRESS,
    COLUMN_COUNT,
} SymbolColumn;

typedef struct {
    const char *cells[COLUMN_COUNT]; // NULL where a column does not apply
    Span span;                       // of the name
    const CoreVariable *variable;    // if it is one
} SymbolRow;

// Set `arena`, and leave the rest zeroed.
typedef struct {
    Arena *arena;
    VECTOR(SymbolRow) rows;
} SymbolTable;

// The row holds until the next one is added.
SymbolRow *symbol_table_add(SymbolTable *table, Span span, const char *scope, const char *name,
                            const char *kind, const char *type);
// The kind, size and address are those of the core variable.
void symbol_table_add_variable(SymbolTable *table, Span span, const char *scope,
                               const CoreVariable *variable, const char *type);
// The name of a scope inside another: `outer.inner`, cut at its start if it gets long.
const char *symbol_table_scope(SymbolTable *table, const char *outer, const char *inner);

extern const SymbolRow SYMBOL_HEADINGS;

// As it is printed: never NULL.
const char *symbol_row_cell(const SymbolRow *row, int column);
void symbol_table_print(const SymbolTable *table, Text *output);
