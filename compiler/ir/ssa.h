// SSA construction: turns words of memory into values, with phis at joins.
//
// A pass that copies blocks also uses it to repair the SSA form. It first stores to memory every
// value that is used outside those blocks. After the copy, it has these words turned into values
// again.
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
