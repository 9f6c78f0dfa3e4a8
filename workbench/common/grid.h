// A table of text, filled cell by cell, row after row. A Grid owns its cells until `grid_release`.
#pragma once

#include <stdbool.h>

#include "base/text.h"
#include "base/vector.h"

typedef struct {
    bool is_right_aligned;
    bool starts_group; // a rule is drawn before it
    bool keeps_lines;  // it is not narrowed for the sake of the other columns
    uint32_t width;    // set by `grid_fit`
} GridColumn;

typedef enum { TONE_PLAIN, TONE_GOOD, TONE_BAD } Tone;

typedef struct {
    uint32_t cell;
    Tone tone;
} GridMark;

typedef struct {
    Arena arena;
    VECTOR(GridColumn) columns;
    VECTOR(const char *) cells; // the first row holds the titles
    Text cell;                  // where a cell is built, before `grid_end_cell`
    VECTOR(GridMark) marks;
} Grid;

static inline Grid grid_empty(Context *context) {
    return (Grid){.arena.context = context, .cell.context = context};
}

// All the columns come before the first cell. The address holds until the next column is added.
GridColumn *grid_column(Grid *grid, const char *title);
// A cell may have several lines.
void grid_cell(Grid *grid, const char *string);
void grid_format(Grid *grid, const char *format, ...) PRINTF_LIKE(2);
void grid_end_cell(Grid *grid);
// Marks the last cell as good or bad news. Only an interactive view shows that.
void grid_mark(Grid *grid, bool is_good);

// Here row 0 is the first under the titles.
const char *grid_at(const Grid *grid, uint32_t row, uint32_t column);
uint32_t grid_row_count(const Grid *grid);
// Sets the columns' widths, narrowing the widest toward a total of `width`, gaps included.
// Gives the total, which is more than `width` if the columns are too many.
uint32_t grid_fit(Grid *grid, uint32_t width);

enum { GRID_GAP = 2 };

// The text of one line of a row, in one column.
typedef struct {
    const char *start;
    uint32_t length, width;
} GridPiece;

typedef void GridLineWriter(Text *output, const Grid *grid, const GridPiece *pieces);
// Wraps a row of a fitted grid at blanks, and hands each of its lines to `write`.
void grid_write_row(Text *output, const Grid *grid, uint32_t row, GridLineWriter *write);

void grid_release(Grid *grid);
