// Loop-invariant code motion: what is the same in every iteration is done once, in the preheader. A
// check can stop the program, so it is never moved before output or another side effect.
#include "compiler/opt/invariants.h"
#include "compiler/opt/passes.h"

static bool hoist_from(const Loop *loop, const LoopEffects *effects) {
    LoopScan scan = {loop, .all_effects = effects};
    bool has_changed = false;
    FOR_EACH (block, &loop->blocks) {
        FOR_EACH_INSTRUCTION (value, *block) {
            bool moves =
                value->operation == IR_CHECK
                    ? !scan.follows_side_effect && scan_has_invariant_operands(&scan, value)
                    : scan_can_hoist(&scan, value);
            if (moves)
                hoist_before(value, loop->preheader->last);
            else
                scan_keep_in_loop(&scan, value);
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
