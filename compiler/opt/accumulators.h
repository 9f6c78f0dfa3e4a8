// Lets the copies of an unfolded recursion share one accumulator. Nothing is allocated.
//
// `tail-calls` makes `f(n - 1) + f(n - 2)` a loop that adds up the results of one call. Inlined
// into itself, each copy would start a sum of its own, and all of them would be saved around the
// call that is left. Addition is associative, so a copy can go on with its caller's sum instead.
#pragma once

#include "compiler/ir/ir.h"

// The phi of the function's outermost loop that starts at 0, and is only ever added to until it is
// returned. NULL if there is none.
Value *accumulator_find(Function *function);

// If the call's result only goes into a sum with a phi, takes that phi out of
// the sum and gives it, for the callee to start from. Otherwise NULL. It needs use counts.
Value *accumulator_detach(Value *call);
