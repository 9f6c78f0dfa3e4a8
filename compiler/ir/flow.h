// Control-flow analysis: an order for the blocks, dominators, loops and frequencies.
//
// The results are kept in the blocks and in the function, until an edge changes. The graph is
// always reducible: the languages have no `goto`, and no pass adds an edge into the middle of a
// loop.
#pragma once

#include "compiler/ir/ir.h"

// Removes the unreachable blocks, and orders the others. Each comes after all its predecessors,
// except a loop's latch, and is directly followed by the blocks that it dominates.
void ir_analyse(Function *function);

// The two halves of `ir_analyse`.
void ir_find_dominators(Function *function);
void ir_find_loops(Function *function);

// Estimates how often each block runs for one call of the function.
void ir_estimate_frequencies(Function *function);
// The chance that control goes from the block to its first successor.
float ir_probability_of_first(const Block *block);

static inline bool ir_dominates(const Block *dominator, const Block *block) {
    return block->index - dominator->index < dominator->dominated_count;
}

Block *ir_common_dominator(Block *left, Block *right);

static inline bool ir_is_header(const Block *block) {
    return block->loop && block->loop->header == block;
}

static inline bool ir_is_latch(const Block *block) {
    return block->loop && block->loop->latch == block;
}

// A predecessor that comes earlier in the order, for any block but the entry.
static inline const Block *ir_forward_predecessor(const Block *block) {
    return ir_is_header(block) ? block->loop->preheader : block->predecessors.items[0];
}

static inline uint32_t ir_loop_depth(const Block *block) {
    return block->loop ? block->loop->depth : 0;
}

static inline bool ir_loop_contains(const Loop *loop, const Block *block) {
    const Loop *inner = block->loop;
    while (inner && inner->depth > loop->depth)
        inner = inner->parent;
    return inner == loop;
}

static inline bool ir_is_invariant(const Loop *loop, const Value *value) {
    return !value->block || !ir_loop_contains(loop, value->block);
}
