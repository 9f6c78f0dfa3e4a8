// Turns a core tree into IR, with every variable in memory and every check in its place.
//
// The module borrows names and strings from the program, which must outlive it.
#pragma once

#include "compiler/ir/ir.h"

// The caller has set `has_checks` and `is_optimised` in the module, which is otherwise zeroed.
// Functions have the ids of their routines.
void ir_build(const CoreProgram *program, Module *module);
