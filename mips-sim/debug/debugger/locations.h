// Reads the places that a user names: `LINE`, `FILE:LINE`, a routine, a label or `*ADDRESS`.
// A function that fails puts a sentence at the end of the evaluator's `problem`.
#pragma once

#include "mips-sim/debug/debugger/line_table.h"
#include "mips-sim/debug/values/expression.h"

typedef struct {
    Place place;
    Addresses addresses; // in the arena that was given
} Location;

// An empty text is the instruction of the evaluator's frame. A line with no code gives the next
// one.
bool location_find(Arena *arena, const Evaluator *evaluator, const LineTable *line_table,
                   const char *text, Location *location);

// `LINE` or `FILE:LINE` only, whether or not there is code on it.
bool location_is_line(const char *text);
bool location_read_line(Arena *arena, const Evaluator *evaluator, const char *text, Place *place);
