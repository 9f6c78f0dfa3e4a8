// Two tests that bound one value, `low <= x ET x < high`, become one comparison without a sign:
// there, `x - low` is very large if `x` is below `low`.
#include "compiler/ir/conditions.h"
#include "compiler/opt/passes.h"

enum { PHI_LIMIT = 16 };

// An edge, past a block that only jumps.
typedef struct {
    const Block *from, *to;
} Arrival;

static Arrival arrival_of(const Block *from, uint32_t slot) {
    const Block *to = from->successors[slot];
    return to->first->operation == IR_JUMP ? (Arrival){to, to->successors[0]} : (Arrival){from, to};
}

static bool is_equivalent(Arrival first, Arrival second) {
    if (first.to != second.to)
        return false;
    uint32_t count = 0;
    FOR_EACH_PHI (phi, first.to)
        if (++count > PHI_LIMIT || ir_incoming(phi, first.from) != ir_incoming(phi, second.from))
            return false;
    return true;
}

// The constant that the fact gives as the least value of its left side.
static bool find_least(Fact fact, int32_t *least) {
    *least = wrapping_add(fact.right->constant, fact.operation == IR_GREATER);
    return ir_is_constant(fact.right) && (fact.operation == IR_GREATER_EQUAL ||
                                          (fact.operation == IR_GREATER && *least != INT32_MIN));
}

// The comparison that holds when both facts do, or NULL.
static Value *merged(const Cursor *at, Fact lower, Fact upper) {
    int32_t least;
    if (lower.left != upper.left || !find_least(lower, &least) ||
        (upper.operation != IR_LESS && upper.operation != IR_LESS_EQUAL) ||
        upper.right->range.low < least || (least != 0 && !ir_is_constant(upper.right)))
        return NULL;
    return ir_compute(at, operation_unsigned(upper.operation),
                      ir_compute_constant(at, IR_SUBTRACT, upper.left, least),
                      ir_compute_constant(at, IR_SUBTRACT, upper.right, least));
}

static bool only_tests(const Block *block) {
    return block->predecessors.count == 1 && block->successor_count == 2 && !ir_is_latch(block) &&
           block->first->next == block->last && block->first == ir_operand(block->last, 0);
}

// `inward` leads from the first test to the second, and `inside` from the second to where both
// hold.
static bool merge_tests(Function *function, Block *first, uint32_t inward, uint32_t inside) {
    Block *second = first->successors[inward];
    Fact one, other;
    if (!only_tests(second) || !ir_edge_fact(first, inward, &one) ||
        !ir_edge_fact(second, inside, &other) || one.left != other.left ||
        second->successors[0] == second->successors[1] ||
        !is_equivalent(arrival_of(first, 1 - inward), arrival_of(second, 1 - inside)))
        return false;
    Cursor at = ir_before(function, second->last);
    Value *both = merged(&at, one, other) ?: merged(&at, other, one);
    if (!both)
        return false;
    second->last->operands[0] = inside == 0 ? both : ir_compute_constant(&at, IR_EQUAL, both, 0);
    ir_keep_edge(function, first, inward);
    return true;
}

bool pass_intervals(Function *function) {
    FOR_EACH (block, &function->blocks)
        for (uint32_t slots = 0; slots < 4 && (*block)->successor_count == 2; slots++)
            merge_tests(function, *block, slots / 2, slots % 2);
    return !function->is_analysed;
}
