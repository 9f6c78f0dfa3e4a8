// Tiger allows a `break` anywhere in a loop, as in `x := 1 + (if done then break; 2)`. The core
// tree allows none inside an operand. So the operands of such an operation are first computed into
// temporaries, by statements. New nodes live in the program's arena.
#pragma once

#include "compiler/core/core.h"

// A variable that the source does not name, and that a debugger does not show.
const CoreVariable *family_add_temporary(CoreProgram *program, CoreRoutine *routine);
// Adds `temporary := value` to the sequence, and gives a node that reads the temporary.
CoreNode *family_compute_first(CoreProgram *program, CoreNode *sequence,
                               const CoreVariable *temporary, CoreNode *value);

// Rewrites the routine's body. Its working memory comes from the arena.
void family_lift_breaks(CoreProgram *program, CoreRoutine *routine, Arena *arena);
