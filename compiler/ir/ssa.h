// Turns words of memory into SSA values, with phis where paths meet.
//
// That is also how a pass that copies blocks keeps the form: it first sends through memory every
// value that is used outside the blocks to copy, and afterwards has those turned into values again.
#pragma once

#include "compiler/ir/ir.h"

// For the objects with this mark, which are only ever loaded and stored at fixed addresses.
// A word that is read before any store gives 0.
bool ir_promote_objects(Function *function, Mark mark);

// A word that `ir_restore_values` turns into values. It is never read before it is written.
Value *ir_temporary(Function *function, Mark mark);
void ir_restore_values(Function *function, Mark mark);

// `groups` holds, by block index, the group that each block is to be copied with, or 0.
// Gives the mark for `ir_restore_values`.
Mark ir_isolate_groups(Function *function, const uint32_t *groups);
