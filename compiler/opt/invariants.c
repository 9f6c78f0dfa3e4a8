#include "compiler/opt/invariants.h"

#include "compiler/ir/edit.h"

enum { SMALL_OFFSET = 256 };

static bool is_certain(const Scan *scan, const Value *value) {
    return ir_dominates(value->block, scan->loop->last_certain);
}

void scan_stays(Scan *scan, const Value *value) {
    scan->has_acted |= ir_has(value, ACTS) && !ir_has(value, WRITES);
    if (value->operation == IR_CHECK) {
        const Value *condition = ir_operand(value, 0);
        scan->is_guarded |=
            !ir_has(condition, COMPARES) || ir_is_invariant(scan->loop, ir_operand(condition, 0));
    } else if (value->operation == IR_CALL) {
        scan->is_guarded |= value->call->callee->effects.may_exit;
    } else if (value->operation == IR_JUMP &&
               ir_loop_depth(value->block->successors[0]) > scan->loop->depth) {
        const LoopEffects *inner = &scan->all_effects[value->block->successors[0]->loop->index];
        scan->is_guarded |= inner->has_checks || inner->effects.may_exit;
    }
}

bool scan_has_invariant_operands(const Scan *scan, const Value *value) {
    for (uint32_t index = 0; index < value->operand_count; index++)
        if (!ir_is_invariant(scan->loop, ir_operand(value, index)))
            return false;
    return true;
}

bool scan_is_address_safe(const Scan *scan, const Value *access) {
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
    return is_certain(scan, access) && !scan->is_guarded;
}

// Across a call, a value may have to be saved and restored, which is as dear as a simple operation.
static bool is_worthwhile(const Scan *scan, const Value *value) {
    bool is_risky = ir_has(value, DIVIDES) || scan->all_effects[scan->loop->index].has_calls;
    return !is_risky || ir_dominates(value->block, scan->loop->latch);
}

bool scan_can_hoist(const Scan *scan, const Value *value) {
    bool is_load = value->operation == IR_LOAD || value->operation == IR_LENGTH;
    if ((!ir_has(value, PURE) && !is_load) || !scan_has_invariant_operands(scan, value) ||
        !is_worthwhile(scan, value))
        return false;
    if (value->operation == IR_LOAD &&
        ir_regions_have(&scan->all_effects[scan->loop->index].effects.writes, value->object))
        return false;
    return !is_load || scan_is_address_safe(scan, value);
}

// Its range may have rested on conditions that do not hold out there.
void hoist_before(Value *value, Value *before) {
    ir_move_before(value, before);
    if (ir_is_binary(value))
        value->range = range_evaluate(value->operation, ir_operand(value, 0)->range,
                                      ir_operand(value, 1)->range);
    else if (value->operation != IR_LENGTH)
        value->range = RANGE_FULL;
}
