// The depth-first walk that the printers of outline.h share. It stops at a node before each of its
// children, and once more after the last. It releases its memory when it leaves the root.
#pragma once

#include "base/outline.h"

typedef struct {
    const Outline *node;
    uint32_t children_done;
    uint32_t number; // in preorder
} OutlineVisit;

// With its arena's context set and the rest zeroed, it is ready for `outline_walk_enter`.
typedef struct {
    Arena arena;
    VECTOR(OutlineVisit) path; // from the root to the current node
    uint32_t node_count;
} OutlineWalk;

OutlineVisit *outline_walk_enter(OutlineWalk *walk, const Outline *node);
// NULL when the walk is over.
OutlineVisit *outline_walk_next(OutlineWalk *walk);
// The same, but it only stops before a node's first child: a walk in preorder.
OutlineVisit *outline_walk_next_node(OutlineWalk *walk);

// What follows the label in a printed tree: "()" for a call.
static inline const char *outline_label_suffix(const Outline *node) {
    return node->shape == SHAPE_CALL ? "()" : "";
}
