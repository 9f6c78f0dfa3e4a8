// Runs the passes over a module, which keeps owning all its code.
#pragma once

#include "compiler/opt/pass_table.h"

// Bit N stands for the pass whose PassName is N.
typedef uint64_t PassSet;

// It is told of each run of a pass, once for each function. The clean-ups that `inline` asks for
// come between its own two calls. Either function may be NULL.
typedef struct {
    void (*before)(void *user, PassName pass, Function *function);
    void (*after)(void *user, PassName pass, Function *function);
    void *user;
} PassObserver;

typedef struct {
    uint32_t level; // 1 or 2
    PassSet disabled;
    bool verifies; // after each pass; a broken rule is a bug of the compiler, so it aborts
    PassObserver observer;
} OptimiserOptions;

void optimise(Module *module, const OptimiserOptions *options);
