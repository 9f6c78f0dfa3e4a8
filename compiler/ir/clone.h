// Copies blocks, within a function or into another. The copies belong to the module.
#pragma once

#include "compiler/ir/ir.h"

// The blocks are in the order of `ir_analyse`. Afterwards each block and value has its `copy`.
// Edges among them are copied, and so are those that leave them; nothing leads to the copies yet.
// No value of theirs may be used elsewhere, but by the phis on those edges: see ssa.h.
void ir_clone_blocks(Function *function, Blocks blocks);

// Copies all of `body`, which is the callee or a likeness of it, for the place of `call`. The
// callee's stack objects are new ones there, and its references are what the call passes.
// With no call, the copy is a likeness: it names the same objects.
void ir_clone_function(Function *into, const Function *body, const Value *call);

// Replaces the code by a copy that lies in order and without gaps, where passes run much faster.
void ir_compact(Function *function);

// Sends the edge to `twin` instead, whose phis match those of its present target one for one.
void ir_redirect_to_twin(Function *function, Block *from, uint32_t slot, Block *twin);
