// Which instructions may leave a loop, for the passes that move them. Nothing is allocated.
//
// A Scan goes through the loop's own blocks in order, and is told of each instruction that stays.
#pragma once

#include "compiler/ir/effects.h"
#include "compiler/ir/flow.h"

typedef struct {
    const Loop *loop;
    const LoopEffects *all_effects;
    bool has_acted;  // something that shows, or that may fail, has come before
    bool is_guarded; // something that may protect an invariant address has come before
} Scan;

void scan_stays(Scan *scan, const Value *value);
bool scan_has_invariant_operands(const Scan *scan, const Value *value);
// Whether the address of a load or store can be used before the loop, whatever happens in it.
bool scan_is_address_safe(const Scan *scan, const Value *access);
// Whether running it once before the loop gives the same, and is likely to be cheaper.
bool scan_can_hoist(const Scan *scan, const Value *value);
void hoist_before(Value *value, Value *before);
