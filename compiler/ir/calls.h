// The call graph. The result lives in the arena that is given.
#pragma once

#include "compiler/ir/ir.h"

// Told of each function that is reached, just after its code has been walked. A second walk is
// cheap then, where one over the whole module would have to fetch all of it from memory again.
typedef struct {
    void (*visit)(void *context, Function *function);
    void *context;
} CallVisitor;

// Removes the functions that are never reached, and gives the others with callees before their
// callers. Those that call each other come together, and share a `component`. Also sets
// `is_recursive` and `call_count`. The visitor may be NULL.
Functions ir_order_calls(Arena *arena, Module *module, const CallVisitor *visitor);
