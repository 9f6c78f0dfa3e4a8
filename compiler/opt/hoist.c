// Invariant motion: what is the same in every iteration is done once, in the preheader. A check
// moves only if it is the first thing that the loop does, so errors and output keep their order.
#include "compiler/opt/invariants.h"
#include "compiler/opt/passes.h"

static bool hoist_from(const Loop *loop, const LoopEffects *effects) {
    Scan scan = {loop, .all_effects = effects};
    bool has_changed = false;
    FOR_EACH (block, &loop->blocks) {
        FOR_EACH_INSTRUCTION (value, *block) {
            bool moves = value->operation == IR_CHECK
                             ? !scan.has_acted && scan_has_invariant_operands(&scan, value)
                             : scan_can_hoist(&scan, value);
            if (moves)
                hoist_before(value, loop->preheader->last);
            else
                scan_stays(&scan, value);
            has_changed |= moves;
        }
    }
    return has_changed;
}

bool pass_hoist(Function *function) {
    const LoopEffects *effects = ir_find_loop_effects(function);
    bool has_changed = false;
    FOR_EACH (loop, &function->loops)
        has_changed |= hoist_from(*loop, effects);
    return has_changed;
}
