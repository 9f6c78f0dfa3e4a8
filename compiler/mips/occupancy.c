#include "compiler/mips/occupancy.h"

enum { FAN_OUT_BITS = 4, FAN_OUT = 1 << FAN_OUT_BITS };

// A run of cells: its two ends, and its middle as whole cells of the level above.
typedef struct {
    Segment left, right, above;
} Parts;

static Parts split(Segment cells) {
    Segment above = {(cells.start + FAN_OUT - 1) / FAN_OUT, cells.end / FAN_OUT};
    if (above.start >= above.end)
        return (Parts){.left = cells};
    return (Parts){{cells.start, above.start * FAN_OUT}, {above.end * FAN_OUT, cells.end}, above};
}

Occupancy occupancy_create(Arena *arena, uint32_t position_count) {
    Occupancy occupancy = {.level_count = 0};
    for (uint32_t count = position_count; count > 0; count /= FAN_OUT)
        occupancy.levels[occupancy.level_count++] = NEW_ARRAY(arena, OccupancyCell, count + 1);
    return occupancy;
}

static RegisterSet taken_in(const OccupancyCell *cells, Segment run) {
    RegisterSet taken = 0;
    for (uint32_t index = run.start; index < run.end; index++)
        taken |= cells[index].somewhere;
    return taken;
}

// Any cell above one of the segment's own is also above its first or its last position.
RegisterSet occupancy_during(const Occupancy *occupancy, Segment segment) {
    RegisterSet taken = 0;
    Parts parts = {.above = segment};
    for (uint32_t level = 0; level < occupancy->level_count; level++) {
        const OccupancyCell *cells = occupancy->levels[level];
        taken |= cells[segment.start >> level * FAN_OUT_BITS].throughout |
                 cells[(segment.end - 1) >> level * FAN_OUT_BITS].throughout;
        if (parts.above.end == 0)
            continue;
        parts = split(parts.above);
        taken |= taken_in(cells, parts.left) | taken_in(cells, parts.right);
    }
    return taken;
}

static void take_all(OccupancyCell *cells, Segment run, RegisterSet registers) {
    for (uint32_t index = run.start; index < run.end; index++) {
        cells[index].throughout |= registers;
        cells[index].somewhere |= registers;
    }
}

void occupancy_take(Occupancy *occupancy, Segment segment, RegisterSet registers) {
    Parts parts = {.above = segment};
    for (uint32_t level = 0; level < occupancy->level_count; level++) {
        OccupancyCell *cells = occupancy->levels[level];
        cells[segment.start >> level * FAN_OUT_BITS].somewhere |= registers;
        cells[(segment.end - 1) >> level * FAN_OUT_BITS].somewhere |= registers;
        if (parts.above.end == 0)
            continue;
        parts = split(parts.above);
        take_all(cells, parts.left, registers);
        take_all(cells, parts.right, registers);
    }
}
