// Partial inlining. Half the calls of a doubly recursive function return at once, after their
// caller has saved its registers for nothing. So the caller tests for the base case itself.
#pragma once

#include "compiler/ir/ir.h"

// Cuts `snapshot`, a copy of `callee`, down to its first tests and the returns that follow them.
// Every other path calls `callee` with the same arguments. Gives that call, or NULL if few calls
// would be saved.
Value *base_case_extract(Function *snapshot, Function *callee);
