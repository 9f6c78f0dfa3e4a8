// Loop-invariant code motion: what is the same in every iteration is done once, in the preheader. A
// check can stop the program, so it is never moved before output or another side effect.
#include "compiler/opt/invariants.h"
#include "compiler/opt/passes.h"

// Reassociation: in `a * x * b`, where only `x` changes, `a * b` is computed before the loop.
static bool regroup_product(Function *function, const Loop *loop, Value *product) {
    if (product->operation != IR_MULTIPLY || ir_operand(product, 0)->operation != IR_MULTIPLY ||
        ir_is_invariant(loop, product->operands[0]) ||
        !ir_is_invariant(loop, ir_operand(product, 1)))
        return false;
    const Value *inner = product->operands[0];
    uint32_t fixed = ir_is_invariant(loop, ir_operand(inner, 1));
    if (!ir_is_invariant(loop, ir_operand(inner, fixed)))
        return false;
    Cursor at = ir_before(function, loop->preheader->last);
    product->operands[1] =
        ir_compute(&at, IR_MULTIPLY, inner->operands[fixed], product->operands[1]);
    product->operands[0] = ir_operand(inner, 1 - fixed);
    return true;
}

static bool hoist_from(Function *function, const Loop *loop, const LoopEffects *effects) {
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
            has_changed |= moves || regroup_product(function, loop, value);
        }
    }
    return has_changed;
}

bool pass_hoist(Function *function) {
    const LoopEffects *effects = ir_find_loop_effects(function);
    bool has_changed = false;
    FOR_EACH (loop, &function->loops)
        has_changed |= hoist_from(function, *loop, effects);
    return has_changed;
}
