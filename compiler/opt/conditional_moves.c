// If-conversion: a branch that only chooses between two values that are already computed, as in a
// minimum, becomes a `select`. A branch costs one cycle like any instruction, so this pays only
// where it adds no work.
#include "compiler/opt/passes.h"

// The block whose branch leads to this predecessor of a join: itself, unless it is empty.
static Block *branching_block(Block *predecessor) {
    bool is_empty =
        predecessor->first->operation == IR_JUMP && predecessor->predecessors.count == 1;
    return is_empty ? predecessor->predecessors.items[0] : predecessor;
}

// A branch can test an equality or a sign directly. A move would need a flag computed first.
static bool is_worthwhile(const Value *condition, const Value *phi) {
    const Value *first = ir_operand(phi, 0), *second = ir_operand(phi, 1);
    if ((ir_equals(first, 0) && ir_equals(second, 1)) ||
        (ir_equals(first, 1) && ir_equals(second, 0)))
        return true;
    if (!ir_has(condition, COMPARES) ||
        ((ir_has(first, FLOATING) || ir_has(second, FLOATING)) && !phi->block->loop))
        return false;
    const Value *right = ir_operand(condition, 1);
    if (condition->operation == IR_EQUAL || condition->operation == IR_NOT_EQUAL)
        return ir_equals(right, 0);
    return !ir_is_constant(right) || right->constant < -1 || right->constant > 1;
}

static bool convert(Function *function, Block *join) {
    Value *phi = join->first;
    if (join->predecessors.count != 2 || ir_is_header(join) || phi->operation != IR_PHI ||
        phi->next->operation == IR_PHI)
        return false;
    Block **predecessors = join->predecessors.items, *head = branching_block(predecessors[0]);
    if (head != branching_block(predecessors[1]) || predecessors[0] == predecessors[1] ||
        head->successor_count != 2 || !is_worthwhile(ir_operand(head->last, 0), phi))
        return false;
    uint32_t if_true =
        head->successors[0] == (predecessors[0] == head ? join : predecessors[0]) ? 0 : 1;
    Cursor at = ir_before(function, head->last);
    Value *select = ir_emit_select(&at, ir_operand(head->last, 0), ir_operand(phi, if_true),
                                   ir_operand(phi, 1 - if_true));
    select->range = phi->range;
    ir_replace(phi, select);
    ir_keep_edge(function, head, 0);
    return true;
}

bool pass_conditional_moves(Function *function) {
    bool has_changed = false;
    FOR_EACH (block, &function->blocks)
        has_changed |= convert(function, *block);
    return has_changed;
}
