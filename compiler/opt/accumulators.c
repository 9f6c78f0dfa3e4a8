#include "compiler/opt/accumulators.h"

#include "compiler/ir/edit.h"
#include "compiler/ir/flow.h"

enum { DEPTH_LIMIT = 4 };

// Whether the value is `term`, or a sum of it and others whose parts have no other use.
static bool is_sum_with(const Value *value, const Value *term, uint32_t depth) {
    if (value == term)
        return true;
    return value->operation == IR_ADD && value->use_count == 1 && depth < DEPTH_LIMIT &&
           (is_sum_with(ir_operand(value, 0), term, depth + 1) ||
            is_sum_with(ir_operand(value, 1), term, depth + 1));
}

// The uses of the phi by its next value, one for each path to the latch; 0 if a path has none.
static uint32_t count_steps(const Value *phi, const Block *latch) {
    const Value *next = ir_incoming(phi, latch);
    if (next == phi || next->operation != IR_PHI)
        return is_sum_with(next, phi, 0);
    for (uint32_t index = 0; index < next->operand_count; index++)
        if (!is_sum_with(ir_operand(next, index), phi, 0))
            return 0;
    return next->use_count == 1 && next->block == latch ? next->operand_count : 0;
}

static bool is_accumulator(const Function *function, const Value *phi) {
    const Loop *loop = phi->block->loop;
    uint32_t uses = count_steps(phi, loop->latch);
    if (uses == 0 || !ir_equals(ir_incoming(phi, loop->preheader), 0))
        return false;
    FOR_EACH (block, &function->blocks) {
        if ((*block)->last->operation != IR_RETURN)
            continue;
        if (!is_sum_with(ir_operand((*block)->last, 0), phi, 0))
            return false;
        uses++;
    }
    return uses == phi->use_count;
}

Value *accumulator_find(Function *function) {
    ir_analyse(function);
    ir_count_uses(function);
    const Block *entry = function->blocks.items[0];
    if (entry->successor_count != 1 || !ir_is_header(entry->successors[0]))
        return NULL;
    FOR_EACH_PHI (phi, entry->successors[0])
        if (is_accumulator(function, phi))
            return phi;
    return NULL;
}

Value *accumulator_detach(Value *call) {
    if (call->use_count != 1)
        return NULL;
    for (Value *sum = call->next; sum; sum = sum->next) {
        for (uint32_t side = 0; sum->operation == IR_ADD && side < 2; side++) {
            Value *phi = ir_operand(sum, side), *rest = ir_operand(sum, 1 - side);
            if (phi->operation == IR_PHI && is_sum_with(rest, call, 0)) {
                rest->use_count = sum->use_count;
                ir_replace(sum, rest);
                return phi;
            }
        }
    }
    return NULL;
}
