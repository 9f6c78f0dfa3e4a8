// A walk along a list, `while l.key <> k do l := l.next`, waits for each of its two loads in turn.
// The second moves above the branch, into the wait for the first. The back end's scheduler cannot
// do that once both values of `l` share a register.
#include "compiler/ir/effects.h"
#include "compiler/opt/invariants.h"
#include "compiler/opt/passes.h"

static bool waits_for_load(const Value *branch) {
    const Value *condition = branch->previous, *load = condition ? condition->previous : NULL;
    return load && condition == ir_operand(branch, 0) && ir_has(condition, COMPARES) &&
           load->operation == IR_LOAD &&
           (ir_operand(condition, 0) == load || ir_operand(condition, 1) == load);
}

bool pass_load_ahead(Function *function) {
    bool has_changed = false;
    FOR_EACH_REVERSED (item, &function->blocks) {
        Block *block = *item;
        if (!block->loop || block->successor_count < 2 || !waits_for_load(block->last))
            continue;
        const Block *likely = block->successors[ir_probability_of_first(block) < 0.5F];
        if (likely->predecessors.count == 1 && ir_is_safe_field_load(likely->first, block)) {
            hoist_before(likely->first, block->last->previous);
            has_changed = true;
        }
    }
    return has_changed;
}
