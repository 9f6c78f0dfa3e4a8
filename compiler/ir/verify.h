// The verifier: checks the invariants that every pass may rely on, and must keep.
#pragma once

#include "compiler/ir/ir.h"

// NULL if all is well. Otherwise, the first rule that is broken, in the scratch arena.
const char *ir_verify(Function *function);
// Unless `problem` is NULL, it is a bug of the compiler: prints it with the function, and aborts.
void ir_abort_on_problem(Function *function, const char *stage, const char *problem);
