// The children of any node, for the walks that treat all kinds alike.
#pragma once

#include "compiler/core/core.h"

// In the order of evaluation. NULL after the last.
const CoreNode *core_child(const CoreNode *node, uint32_t index);

typedef struct {
    const CoreNode *node, *parent; // the root has no parent
    uint32_t index;                // among the children of its parent
    void *above;                   // what the visitor gave for the parent
} CoreVisit;

typedef void *CoreVisitor(void *context, const CoreVisit *visit);

// Visits each node in preorder, without recursion. Its working memory comes from the arena.
void core_walk(Arena *arena, const CoreNode *root, void *above, CoreVisitor *visit, void *context);
