// The instructions at which a line starts, and those that a user's words name.
// LineTable borrow the machine, and live in the arena that they are given.
#pragma once

#include "base/bitset.h"
#include "mips-sim/debug/lines.h"

// The sets have a member for each of the user's instructions, then each of the kernel's.
typedef struct {
    const Machine *machine;
    Bitset line_starts;
    Bitset inside_macros; // the line starts that are not the first of a macro's use
} LineTable;

LineTable line_table_build(Arena *arena, const Machine *machine);
bool line_table_starts_line(const LineTable *line_table, uint32_t address, bool enters_macros);

typedef VECTOR(uint32_t) Addresses;

// Where the first line with code, at or after that one, starts. A loop's line may start twice, and
// a line of a macro once for each use. In `*place` goes the line that was found.
Addresses line_table_find_line(Arena *arena, const LineTable *line_table, Place *place);
// The first statement of each routine of that name, or else the instruction at that label.
Addresses line_table_find_name(Arena *arena, const LineTable *line_table, const char *name);
// The routine around an address. In assembly, it goes from a place that is called to the next.
AddressRange line_table_routine_around(const LineTable *line_table, uint32_t address);
