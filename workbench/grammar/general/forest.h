// The trees that an Earley chart holds. The answers live in the arena given.
#pragma once

#include "workbench/grammar/general/earley.h"
#include "workbench/grammar/general/natural.h"

enum { TREE_RULE_LIMIT = 1000000 }; // even the empty word can have a huge tree

// Each tree is its leftmost derivation: the rules of its nodes, a parent before its children.
typedef struct {
    uint32_t count;
    Numbers rules[2];
} TreePair;

// As many as there are, up to two; but none that is over the limit.
TreePair forest_trees(Arena *arena, EarleyChart *chart);

typedef struct {
    bool is_infinite; // some A ⇒+ A takes part
    Natural number;
} TreeCount;

// The count means nothing if the chart is stopped afterwards.
TreeCount forest_count(Arena *arena, EarleyChart *chart);
