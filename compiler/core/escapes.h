// Which variables escape, in the textbook's sense: they must be in memory, because something other
// than their own routine's code reaches them.
#pragma once

#include "compiler/core/core.h"

typedef struct {
    bool is_captured;  // an inner routine uses it
    bool is_addressed; // it, or a part of it, is passed by reference
} Escape;

// By the id of each variable. The array lives in the arena.
const Escape *core_find_escapes(const CoreProgram *program, Arena *arena);
