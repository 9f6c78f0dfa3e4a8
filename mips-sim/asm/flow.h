// What can be told of a linked program's control flow without running it. Jumps through a register
// other than `$ra` are not followed, so a "no" means only that no path was found.
#pragma once

#include "mips-sim/image/image.h"

typedef struct {
    bool returns;      // some path ends with a `jr $ra` to where `$ra` pointed at the start
    bool reaches_goal; // by any path, through calls too
    bool calls_goal;
} Flow;

// Follows every path of the user's text from `start`.
Flow flow_from(Arena *scratch, const Image *image, uint32_t start, uint32_t goal);

enum { UNKNOWN_CALL = -1 };

// If the word at `address` is a `syscall`: the constant that was just put in `$v0`.
int32_t flow_system_call_at(const Image *image, uint32_t address);
// Whether the word at `address` is a jump or a call to `goal` that is always taken.
bool flow_jumps_to(const Image *image, uint32_t address, uint32_t goal);
