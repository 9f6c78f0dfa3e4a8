// What a pass declares about itself, and how the pass manager holds it to that.
#pragma once

#include "compiler/ir/ir.h"

typedef struct Optimiser Optimiser;

// What a pass can need before it runs, and keep true while it does.
enum {
    // Computed for a pass that needs them.
    CONTROL_FLOW = 1 << 0, // the order of blocks, dominators and loops: see flow.h
    USE_COUNTS = 1 << 1,
    FREQUENCIES = 1 << 2,
    // The order of the passes must provide these.
    EFFECTS = 1 << 3, // the call graph and the alias analysis: see effects.h
    OBJECTS = 1 << 4, // addresses still name their objects: `layout` has not run
};

// Every pass also needs and keeps the rules of verify.h. A pass on one function always keeps
// EFFECTS and OBJECTS, and no pass keeps USE_COUNTS or FREQUENCIES.
typedef struct {
    const char *name;
    uint32_t level; // the lowest that runs it
    const char *summary;
    uint32_t needs, keeps;
    // One of these is set. It says whether it changed anything.
    bool (*on_function)(Function *);
    bool (*on_module)(Module *);
    bool (*with_clean_up)(Optimiser *, Module *);
} Pass;

// Computes what the pass needs. Gives NULL, or else the need that cannot be met.
const char *pass_prepare(const Pass *pass, Function *function);
// After the pass: NULL, or else what it should have kept and did not.
const char *pass_check_kept(const Pass *pass, const Function *function);
