// The items of an mlc_Phase, from a tree or from a listing. They live in the arena.
#pragma once

#include "base/outline.h"
#include "compiler/core/origins.h"
#include "library/mlc.h"

// An item for each node, in preorder, with its role as its detail.
void phase_items_of_outline(Arena *arena, const Outline *root, mlc_Phase *phase);
// An item for each line of the phase's text.
void phase_items_of_listing(Arena *arena, const LineOrigins *origins, mlc_Phase *phase);
