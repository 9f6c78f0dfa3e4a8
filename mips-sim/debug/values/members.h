// Values with their names: the variables of a frame, the members of an aggregate, and the objects
// of the heap that the variables lead to. Lists and names live in the arena that is given.
#pragma once

#include "mips-sim/debug/values/frames.h"

typedef struct {
    const char *name;       // `x`, or `[3]`
    const char *expression; // `t[3].x`; NULL if nothing in the frame names it
    DebugValue value;
    bool is_parameter;
    bool is_unknown; // the routine is still making its frame, so `value` means nothing
} NamedValue;

typedef VECTOR(NamedValue) NamedValues;

// Those in scope. In the outermost frame of a program in assembly, the labels of its data.
NamedValues members_of_frame(Arena *arena, const Machine *machine, const Frame *frame);

// What a pointer points to, which has no storage if it is nil. Any other value is itself.
DebugValue members_holder(const Machine *machine, DebugValue value);
// The elements or the fields of a value's holder.
uint32_t members_count(const Machine *machine, DebugValue value);
NamedValues members_of_value(Arena *arena, const Machine *machine, NamedValue whole, uint32_t first,
                             uint32_t count);

// As a declaration would write it. NULL if nothing declares one.
const char *members_type_name(Arena *arena, DebugValue value);

// heap.c: at most `count` objects, by breadth from the variables of the innermost calls and of the
// main program. In assembly, the blocks that `sbrk` gave, as arrays of words.
NamedValues members_of_heap(Arena *arena, const Machine *machine, uint32_t count, bool *has_more);
