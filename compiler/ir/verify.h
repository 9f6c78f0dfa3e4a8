// Checks the rules that every pass may count on, and must keep.
#pragma once

#include "compiler/ir/ir.h"

// NULL if all is well. Otherwise, the first rule that is broken, in the scratch arena.
const char *ir_verify(Function *function);
// Prints that rule and the function, for a bug of the compiler's own.
void ir_verify_or_abort(Function *function, const char *stage);
