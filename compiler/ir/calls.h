// The call graph. The result lives in the arena that is given.
#pragma once

#include "compiler/ir/ir.h"

// Called for each reachable function, just after its code has been walked. That code is still in
// the processor's cache, so a second walk is cheap.
typedef struct {
    void (*visit)(void *context, Function *function);
    void *context;
} CallVisitor;

// Removes the functions that are never reached, and gives the others with callees before their
// callers. Those that call each other come together, and share a `component`. Also sets
// `is_recursive` and `call_count`. The visitor may be NULL.
Functions ir_order_calls(Arena *arena, Module *module, const CallVisitor *visitor);
