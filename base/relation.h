// A relation between numbers, that is, a directed graph: its strongly connected components, and
// the sets that flow along its edges. It lives in the arena given.
#pragma once

#include "base/bitset.h"
#include "base/numbers.h"

typedef struct {
    Arena *arena;
    uint32_t count;
    Numbers *successors;
} Relation;

Relation relation_create(Arena *arena, uint32_t count);
void relation_add(Relation *relation, uint32_t from, uint32_t to);

// The strongly connected components. Each is named by one of its members.
typedef struct {
    uint32_t *of;
    Numbers order; // members of a component stand together, after all that they lead to
    bool *is_on_cycle;
} Components;

// The search starts from node 0, so those that it leads to come first in `order`, and end with it.
Components relation_components(const Relation *relation);

// Adds to each set those of all that it leads to, in time linear in the relation. This is DeRemer
// and Pennello's "digraph".
void relation_spread(const Relation *relation, Bitset *sets);
