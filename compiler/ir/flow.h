// What the shape of a function's graph tells: an order, dominators, loops and frequencies.
//
// The results are kept in the blocks and in the function, until an edge changes. The languages
// have no `goto` and no pass breaks into a loop, so every cycle is entered through its header.
#pragma once

#include "compiler/ir/ir.h"

// Removes the blocks that cannot be reached, and orders the others: each comes after all its
// predecessors, a loop's latch aside, and is directly followed by those that it dominates.
void ir_analyse(Function *function);

// The two halves of `ir_analyse`.
void ir_find_dominators(Function *function);
void ir_find_loops(Function *function);

// Guesses how often each block runs for one call of the function.
void ir_estimate_frequencies(Function *function);
float ir_edge_frequency(const Block *from, uint32_t slot);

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
static inline const Block *ir_first_way_in(const Block *block) {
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
