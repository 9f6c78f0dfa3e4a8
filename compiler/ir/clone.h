// Copies blocks, within a function or into another. The copies belong to the module.
#pragma once

#include <assert.h>

#include "compiler/ir/ir.h"

// Leads from each original to its copy, until something else marks the original (see marks.h).
typedef struct {
    Mark mark;
} Copies;

static inline Block *ir_block_copy(Copies copies, const Block *original) {
    assert(ir_is_marked(original, copies.mark));
    return original->note;
}

static inline Value *ir_value_copy(Copies copies, const Value *original) {
    assert(ir_is_marked(original, copies.mark));
    return original->note;
}

// The blocks are in the order of `ir_analyse`. Edges among them are copied, and so are those that
// leave them. Nothing leads to the copies yet. Only the phis on the leaving edges may use a value
// of these blocks from outside: see ssa.h.
Copies ir_clone_blocks(Function *function, Blocks blocks);

// Copies all of `body`, which is the callee or a snapshot of it, to stand in for `call`. The
// callee's stack objects become new ones, and its references become what the call passes.
// With no call, the copy is a snapshot: it names the same objects.
Copies ir_clone_function(Function *into, const Function *body, const Value *call);

// Replaces the call by such a copy.
Copies ir_inline_call(Function *caller, Value *call, const Function *body);
// Adds the calls that a copy of the body makes to their callees' `call_count`.
void ir_count_copied_calls(const Function *body);

// Replaces the code by a copy that is contiguous in memory, on which passes run much faster.
void ir_compact(Function *function);

// Redirects the edge to `copy`, whose phis match those of its present target one for one.
void ir_redirect_to_copy(Function *function, Block *from, uint32_t slot, Block *copy);
