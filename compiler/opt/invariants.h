// Which instructions may be hoisted out of a loop. Nothing is allocated.
//
// A LoopScan goes through the loop's own blocks in order, and is told of each instruction that
// stays in the loop.
#pragma once

#include "compiler/ir/effects.h"
#include "compiler/ir/flow.h"

typedef struct {
    const Loop *loop;
    const LoopEffects *all_effects;
    bool follows_side_effect; // an earlier instruction has a visible side effect, or may fail
    bool follows_guard;       // an earlier check or exit may be what makes an address valid
} LoopScan;

void scan_keep_in_loop(LoopScan *scan, const Value *value);
bool scan_has_invariant_operands(const LoopScan *scan, const Value *value);
// Whether the address of a load or store is valid before the loop, so that the access cannot fault
// there.
bool scan_is_address_safe(const LoopScan *scan, const Value *access);
// Whether running it once before the loop gives the same, and is likely to be cheaper.
bool scan_can_hoist(const LoopScan *scan, const Value *value);
void hoist_before(Value *value, Value *before);
