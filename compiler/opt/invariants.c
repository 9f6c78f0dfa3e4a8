#include "compiler/opt/invariants.h"

#include "compiler/ir/edit.h"

enum { SMALL_OFFSET = 256 };

static bool runs_in_first_iteration(const LoopScan *scan, const Value *value) {
    return ir_dominates(value->block, scan->loop->last_before_exits);
}

void scan_keep_in_loop(LoopScan *scan, const Value *value) {
    scan->follows_side_effect |= ir_has(value, SIDE_EFFECT) && !ir_has(value, WRITES);
    if (value->operation == IR_CHECK) {
        const Value *condition = ir_operand(value, 0);
        scan->follows_guard |=
            !ir_has(condition, COMPARES) || ir_is_invariant(scan->loop, ir_operand(condition, 0));
    } else if (value->operation == IR_CALL) {
        scan->follows_guard |= value->call->callee->effects.may_exit;
    } else if (value->operation == IR_JUMP &&
               ir_loop_depth(value->block->successors[0]) > scan->loop->depth) {
        const LoopEffects *inner = &scan->all_effects[value->block->successors[0]->loop->index];
        scan->follows_guard |= inner->has_checks || inner->effects.may_exit;
    }
}

bool scan_has_invariant_operands(const LoopScan *scan, const Value *value) {
    for (uint32_t index = 0; index < value->operand_count; index++)
        if (!ir_is_invariant(scan->loop, ir_operand(value, index)))
            return false;
    return true;
}

bool scan_is_address_safe(const LoopScan *scan, const Value *access) {
    const Value *base = ir_operand(access, 0);
    if (access->operation != IR_LENGTH) {
        if (base->operation == IR_ADDRESS)
            return (uint32_t)wrapping_add(base->constant, access->constant) < base->object->size;
        // The start of a variable, or of what a reference points to.
        if (access->object->kind != OBJECT_HEAP &&
            (base->operation == IR_PARAMETER || base->operation == IR_OUTER) &&
            (access->constant == 0 || (access->field && (uint32_t)access->constant < SMALL_OFFSET)))
            return true;
    }
    return runs_in_first_iteration(scan, access) && !scan->follows_guard;
}

// Across a call, a value may have to be saved and restored, which costs as much as computing it.
static bool is_worthwhile(const LoopScan *scan, const Value *value) {
    bool may_cost_more = ir_has(value, DIVIDES) || scan->all_effects[scan->loop->index].has_calls;
    return !may_cost_more || ir_dominates(value->block, scan->loop->latch);
}

bool scan_can_hoist(const LoopScan *scan, const Value *value) {
    bool is_load = value->operation == IR_LOAD || value->operation == IR_LENGTH;
    if ((!ir_has(value, PURE) && !is_load) || !scan_has_invariant_operands(scan, value) ||
        !is_worthwhile(scan, value))
        return false;
    if (value->operation == IR_LOAD &&
        ir_regions_have(&scan->all_effects[scan->loop->index].effects.writes, value->object))
        return false;
    return !is_load || scan_is_address_safe(scan, value);
}

// Its range may depend on conditions inside the loop, so it is computed again.
void hoist_before(Value *value, Value *before) {
    ir_move_before(value, before);
    if (ir_is_binary(value))
        value->range = range_evaluate(value->operation, ir_operand(value, 0)->range,
                                      ir_operand(value, 1)->range);
    else if (value->operation != IR_LENGTH)
        value->range = RANGE_FULL;
}
