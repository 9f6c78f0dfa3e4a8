// The call graph. The result lives in the arena that is given.
#pragma once

#include "compiler/ir/ir.h"

// Removes the functions that are never reached, and gives the others with callees before their
// callers. Those that call each other come together, and share a `component`. Also sets
// `is_recursive` and `call_count`.
Functions ir_order_calls(Arena *arena, Module *module);
