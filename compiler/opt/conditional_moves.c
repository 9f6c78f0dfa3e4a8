// If-conversion: a branch whose two sides only compute a few values, as in a minimum or a count,
// gives way to both computations and a `select` for each result. That is done where it is expected
// to take fewer cycles than the branch, with its wait and its penalty.
#include "compiler/ir/costs.h"
#include "compiler/opt/invariants.h"
#include "compiler/opt/passes.h"

enum { ARM_LIMIT = 4, PHI_LIMIT = 16 };

// One side of a branch.
typedef struct {
    Block *end;  // the branching block itself, if the side is just an edge
    Block *join; // NULL if it cannot be converted
    uint32_t size;
} Arm;

static bool takes_one_cycle(const Value *value) {
    return ir_has(value, PURE) &&
           (value->operation < IR_MULTIPLY || value->operation > IR_REMAINDER_NATURAL);
}

// As in `if c then t.left else t.right`: either way, the record is read.
static bool other_side_reads_record(const Value *value, const Block *head, uint32_t slot) {
    const Value *other = head->successors[1 - slot]->first;
    return value->operation == IR_LOAD && value->object->is_field && other->operation == IR_LOAD &&
           ir_operand(other, 0) == ir_operand(value, 0);
}

static bool can_speculate(const Value *value, const Block *head, uint32_t slot) {
    return takes_one_cycle(value) || ir_is_safe_field_load(value, head) ||
           other_side_reads_record(value, head, slot);
}

static Arm arm_of(Block *head, uint32_t slot) {
    Block *block = head->successors[slot];
    if (block->predecessors.count > 1)
        return (Arm){head, block, 0};
    Arm arm = {.end = block};
    const Value *value = block->first;
    for (; can_speculate(value, head, slot) && arm.size < ARM_LIMIT; value = value->next)
        arm.size++;
    arm.join = value->operation == IR_JUMP ? block->successors[0] : NULL;
    return arm;
}

// A branch can test an equality or a sign directly. A move needs a flag computed first.
static bool needs_own_flag(const Value *condition) {
    if (!ir_has(condition, COMPARES))
        return false;
    const Value *right = ir_operand(condition, 1);
    if (condition->operation == IR_EQUAL || condition->operation == IR_NOT_EQUAL)
        return !ir_equals(right, 0);
    return ir_is_constant(right) && right->constant >= -1 && right->constant <= 1;
}

// A loop keeps its constants in registers, and $0 is always there.
static float cost_of_operand(const Value *operand, const Block *join) {
    return ir_has(operand, FLOATING) && !ir_equals(operand, 0) && !join->loop ? 1 : 0;
}

// The cycles that a `select` takes beyond the moves that the phi would have needed.
static float cost_of_choice(const Value *phi, const Arm arms[2]) {
    const Value *first = ir_incoming(phi, arms[0].end), *second = ir_incoming(phi, arms[1].end);
    if (first == second || (ir_equals(first, 0) && ir_equals(second, 1)) ||
        (ir_equals(first, 1) && ir_equals(second, 0)))
        return 0;
    bool is_computed = (arms[0].size > 0 && first->block == arms[0].end) ||
                       (arms[1].size > 0 && second->block == arms[1].end);
    return (is_computed ? 1 : 0.5F) + cost_of_operand(first, phi->block) +
           cost_of_operand(second, phi->block);
}

static bool is_worthwhile(const Block *head, const Arm arms[2]) {
    float first = ir_probability_of_first(head), second = 1 - first;
    // The rarer side is reached by a taken branch, and often left by a jump.
    float with_branch = 1 + BRANCH_DELAY + MINIMUM(first, second) * (TAKEN_PENALTY + 1) +
                        first * (float)arms[0].size + second * (float)arms[1].size;
    float without =
        (float)(needs_own_flag(ir_operand(head->last, 0)) + arms[0].size + arms[1].size);
    uint32_t count = 0;
    FOR_EACH_PHI (phi, arms[0].join) {
        without += cost_of_choice(phi, arms);
        if (++count > PHI_LIMIT)
            return false;
    }
    return without + 0.5F < with_branch;
}

static void convert(Function *function, Block *head, const Arm arms[2]) {
    for (uint32_t slot = 0; slot < 2; slot++)
        for (uint32_t count = 0; count < arms[slot].size; count++)
            hoist_before(arms[slot].end->first, head->last);
    uint32_t kept = arms[1].end == head;
    Cursor at = ir_before(function, head->last);
    FOR_EACH_PHI (phi, arms[0].join) {
        Value *select =
            ir_emit_select(&at, ir_operand(head->last, 0), ir_incoming(phi, arms[0].end),
                           ir_incoming(phi, arms[1].end));
        select->range = phi->range;
        ir_set_incoming(phi, arms[kept].end, select);
    }
    ir_keep_edge(function, head, kept);
    ir_remove_terminator(function, arms[1 - kept].end);
}

// Inner branches come first, so that one that is converted can be the side of another.
bool pass_conditional_moves(Function *function) {
    FOR_EACH_REVERSED (block, &function->blocks) {
        if ((*block)->successor_count < 2 || (*block)->is_cold)
            continue;
        Arm arms[2] = {arm_of(*block, 0), arm_of(*block, 1)};
        if (arms[0].join && arms[0].join == arms[1].join && arms[0].end != arms[1].end &&
            !ir_is_header(arms[0].join) && is_worthwhile(*block, arms))
            convert(function, *block, arms);
    }
    return !function->is_analysed;
}
