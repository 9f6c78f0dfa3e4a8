// Writes a chart at the end of the caller's Text.
#pragma once

#include "mips-sim/timing/chart.h"

void chart_write_text(const Chart *chart, Text *output);
void chart_write_csv(const Chart *chart, Text *output);
void chart_write_svg(const Chart *chart, Text *output);
// A whole document, with TikZ.
void chart_write_latex(const Chart *chart, Text *output);

// What the writers share.

// Some rows, and the columns that they take.
typedef struct {
    uint32_t first_row, end_row, first_column, end_column;
} ChartBlock;

// As many rows from that one as fit in so many columns, and at least one.
ChartBlock chart_block(const Chart *chart, uint32_t first_row, uint32_t most_columns);
// "12", or "12-21".
void chart_write_cycles(const ChartColumn *column, Text *output);
// The row's instruction, or the words that stand for it.
const char *chart_row_title(const Context *context, const ChartRow *row);
// All the notes of a row, as one line.
void chart_write_notes(const Chart *chart, uint32_t row, Text *output);
// The colour of a stage's cells: six hexadecimal digits.
const char *chart_colour(ChartCell cell);
