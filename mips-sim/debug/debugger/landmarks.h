// The instructions at which a line starts, and those that a user's words name.
// Landmarks borrow the machine, and live in the arena that they are given.
#pragma once

#include "base/bitset.h"
#include "mips-sim/debug/lines.h"

// The sets have a member for each of the user's instructions, then each of the kernel's.
typedef struct {
    const Machine *machine;
    Bitset line_starts;
    Bitset inside_macros; // the line starts that are not the first of a macro's use
} Landmarks;

Landmarks landmarks_find(Arena *arena, const Machine *machine);
bool landmarks_starts_line(const Landmarks *landmarks, uint32_t address, bool enters_macros);

typedef VECTOR(uint32_t) Addresses;

// Where the first line with code, at or after that one, starts. A loop's line may start twice, and
// a line of a macro once for each use. In `*place` goes the line that was found.
Addresses landmarks_of_line(Arena *arena, const Landmarks *landmarks, Place *place);
// The first statement of each routine of that name, or else the instruction at that label.
Addresses landmarks_of_name(Arena *arena, const Landmarks *landmarks, const char *name);
// The routine around an address. In assembly, it goes from a place that is called to the next.
AddressRange landmarks_routine_around(const Landmarks *landmarks, uint32_t address);
