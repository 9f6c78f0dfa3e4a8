// Cuts a line of a table into its cells. They live in the arena given.
#pragma once

#include "workbench/exercises/answer/lines.h"

// Where a column's title, or its rule, stands on the screen.
typedef struct {
    uint32_t start, end;
} Extent;

typedef VECTOR(Extent) Extents;

// At `|` as in Markdown, or at a tab, `;` or `,` as in CSV.
Phrases cells_split(Arena *arena, const AnswerLine *line, char separator);

// The pieces of a line that `gap` blanks or more set apart. A bar between columns is left out.
Phrases cells_pieces(Arena *arena, const AnswerLine *line, uint32_t gap, Extents *extents);
// Gives each column the pieces that stand under it. False if one stands under no column, or under
// two: `*cells` is then that piece alone.
bool cells_align(Arena *arena, const AnswerLine *line, const Extents *columns, Phrases *cells);
