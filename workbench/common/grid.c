#include "workbench/common/grid.h"

#include <string.h>

#include "base/encoding.h"

enum { NARROWEST_WRAPPED_COLUMN = 28 };

GridColumn *grid_column(Grid *grid, const char *title) {
    vector_push(&grid->arena, &grid->columns, (GridColumn){0});
    grid_cell(grid, title);
    return &vector_last(&grid->columns);
}

void grid_cell(Grid *grid, const char *string) {
    vector_push(&grid->arena, &grid->cells,
                *string ? arena_string(&grid->arena, string, strlen(string)) : "");
}

void grid_format(Grid *grid, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vector_push(&grid->arena, &grid->cells, arena_format_list(&grid->arena, format, arguments));
    va_end(arguments);
}

void grid_end_cell(Grid *grid) {
    grid_cell(grid, text_string(&grid->cell));
    text_truncate(&grid->cell, 0);
}

void grid_mark(Grid *grid, bool is_good) {
    vector_push(&grid->arena, &grid->marks,
                (GridMark){grid->cells.count - 1, is_good ? TONE_GOOD : TONE_BAD});
}

const char *grid_at(const Grid *grid, uint32_t row, uint32_t column) {
    return grid->cells.items[(size_t)(row + 1) * grid->columns.count + column];
}

uint32_t grid_row_count(const Grid *grid) {
    return grid->cells.count / grid->columns.count;
}

// Takes the next line off `*rest`: up to a line end, else the last blank that fits, else `width`.
static GridPiece take_line(const char **rest, uint32_t width) {
    GridPiece piece = {.start = *rest}, at_blank = {0};
    const char *next = *rest;
    while (*next && *next != '\n') {
        if (*next == ' ' && piece.length)
            at_blank = piece;
        const char *character = next;
        do
            next++;
        while (utf8_is_continuation(*next));
        uint32_t cells = (uint32_t)utf8_width(character, (size_t)(next - character));
        if (piece.length && piece.width + cells > width) {
            *rest = at_blank.start ? at_blank.start + at_blank.length + 1 : character;
            return at_blank.start ? at_blank : piece;
        }
        piece.length = (uint32_t)(next - piece.start);
        piece.width += cells;
    }
    *rest = *next ? next + 1 : next;
    return piece;
}

static uint32_t capped_width(const GridColumn *column, uint32_t cap) {
    return column->keeps_lines ? column->width : MINIMUM(column->width, cap);
}

static uint32_t total_width(const Grid *grid, uint32_t cap) {
    uint32_t total = 0;
    FOR_EACH (column, &grid->columns)
        total += capped_width(column, cap) + GRID_GAP * (1 + column->starts_group);
    return total - GRID_GAP;
}

uint32_t grid_fit(Grid *grid, uint32_t width) {
    for (uint32_t index = 0; index < grid->cells.count; index++) {
        GridColumn *column = &grid->columns.items[index % grid->columns.count];
        for (const char *rest = grid->cells.items[index]; *rest;) {
            GridPiece line = take_line(&rest, UINT32_MAX);
            column->width = MAXIMUM(column->width, line.width);
        }
    }
    FOR_EACH (column, &grid->columns)
        column->width = MINIMUM(column->width, width);
    uint32_t cap = width;
    while (cap > NARROWEST_WRAPPED_COLUMN && total_width(grid, cap) > width)
        cap--;
    FOR_EACH (column, &grid->columns)
        column->width = capped_width(column, cap);
    return total_width(grid, cap);
}

void grid_write_row(Text *output, const Grid *grid, uint32_t row, GridLineWriter *write) {
    size_t count = grid->columns.count;
    const char **rests = memory_allocate(output->context, count * sizeof *rests);
    GridPiece *pieces = memory_allocate(output->context, count * sizeof *pieces);
    memcpy(rests, grid->cells.items + row * count, count * sizeof *rests);
    for (bool has_more = true; has_more;) {
        has_more = false;
        for (size_t index = 0; index < count; index++) {
            pieces[index] = take_line(&rests[index], grid->columns.items[index].width);
            has_more |= *rests[index] != '\0';
        }
        write(output, grid, pieces);
    }
    memory_release(pieces);
    memory_release(rests);
}

void grid_release(Grid *grid) {
    arena_release(&grid->arena);
    text_release(&grid->cell);
    *grid = grid_empty(grid->cell.context);
}
