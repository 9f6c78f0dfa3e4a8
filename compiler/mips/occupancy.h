// Which real registers are taken at each position of a routine.
//
// This is a segment tree. The lowest level has a cell for each position, and each level above has
// one for every few cells of the level below. So a segment of any length takes logarithmic time.
// The cells live in the arena that the caller gives.
#pragma once

#include "compiler/mips/code.h"

typedef struct {
    RegisterSet throughout; // taken by a segment that covers this cell, but not the one above it
    RegisterSet somewhere;  // taken by a segment that was recorded in this cell or below it
} OccupancyCell;

enum { OCCUPANCY_LEVEL_LIMIT = 8 };

typedef struct {
    OccupancyCell *levels[OCCUPANCY_LEVEL_LIMIT];
    uint32_t level_count;
} Occupancy;

Occupancy occupancy_create(Arena *arena, uint32_t position_count);
// The registers that are taken anywhere in the segment, which is not empty.
RegisterSet occupancy_during(const Occupancy *occupancy, Segment segment);
void occupancy_take(Occupancy *occupancy, Segment segment, RegisterSet registers);
