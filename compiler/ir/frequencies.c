// Static branch prediction. With no profile, frequencies come from heuristics: a loop repeats
// several times, and a number is seldom negative or equal to another.
#include "compiler/ir/effects.h"
#include "compiler/ir/flow.h"

static const float TRIP_COUNT = 8, SHORT_TRIP_COUNT = 2, COLD = 1.0F / 1024, UNLIKELY = 0.3F;
// These keep a deep nest, or a long chain of tests, within what a float can hold.
static const float HIGHEST = 1e15F, LOWEST_SHARE = 1.0F / 4096;

static float trip_count_of(const Loop *loop) {
    return loop->header->is_short ? SHORT_TRIP_COUNT : TRIP_COUNT;
}

// Whether the block only leads into a loop, which is likely to run.
static bool starts_loop(const Block *block) {
    for (uint32_t steps = 0; steps < 2; steps++) {
        if (block->predecessors.count > 1 || block->successor_count != 1)
            return false;
        const Block *next = block->successors[0];
        if (ir_is_header(next))
            return next->loop->preheader == block && !next->is_short;
        block = next;
    }
    return false;
}

// Whether the block starts by replacing one side of the comparison by the other, as in
// `if x < least[i] then least[i] := x`. That happens less and less often. An exchange is not that.
static bool improves_record(const Block *block, const Value *condition) {
    const Value *store = block->first;
    if (store->operation != IR_STORE || !ir_has(condition, COMPARES))
        return false;
    bool stores_left = ir_operand(store, 1) == ir_operand(condition, 0);
    const Value *old = ir_operand(condition, stores_left);
    return ir_operand(store, 1) == ir_operand(condition, !stores_left) &&
           old->operation == IR_LOAD && ir_same_address(old, store) &&
           !(store->next->operation == IR_STORE && ir_operand(store->next, 1) == old);
}

// A comparison with a constant is usually a guard, and a number is within its bounds.
static float probability_of(const Value *condition) {
    if (condition->operation == IR_EQUAL || condition->operation == IR_NOT_EQUAL)
        return condition->operation == IR_EQUAL ? UNLIKELY : 1 - UNLIKELY;
    if ((condition->operation != IR_LESS && condition->operation != IR_GREATER) ||
        !ir_is_constant(ir_operand(condition, 1)))
        return 0.5F;
    bool is_less = condition->operation == IR_LESS;
    int64_t first_above = (int64_t)ir_operand(condition, 1)->constant + !is_less;
    if (first_above == 1)
        return 0.5F;
    return is_less == (first_above <= 0) ? UNLIKELY : 1 - UNLIKELY;
}

float ir_probability_of_first(const Block *block) {
    if (block->successor_count < 2)
        return 1;
    const Block *first = block->successors[0], *second = block->successors[1];
    if (first->is_cold != second->is_cold)
        return first->is_cold ? COLD : 1 - COLD;
    if (block->loop && !ir_loop_contains(block->loop, first))
        return 1 / trip_count_of(block->loop);
    if (block->loop && !ir_loop_contains(block->loop, second))
        return 1 - 1 / trip_count_of(block->loop);
    if (starts_loop(first) != starts_loop(second))
        return starts_loop(first) ? 1 - UNLIKELY : UNLIKELY;
    const Value *condition = ir_operand(block->last, 0);
    if (improves_record(first, condition) != improves_record(second, condition))
        return improves_record(first, condition) ? UNLIKELY : 1 - UNLIKELY;
    return probability_of(condition);
}

static float edge_frequency(const Block *from, uint32_t slot) {
    float probability = ir_probability_of_first(from);
    return from->frequency * (slot == 0 ? probability : 1 - probability);
}

static float frequency_of(const Block *block) {
    if (ir_is_header(block))
        return MINIMUM(block->loop->preheader->frequency * trip_count_of(block->loop), HIGHEST);
    float sum = 0, ceiling = block->loop ? block->loop->header->frequency : 1;
    FOR_EACH (predecessor, &block->predecessors)
        sum += edge_frequency(*predecessor, (*predecessor)->successors[0] != block);
    return MAXIMUM(MINIMUM(sum, ceiling), ceiling * LOWEST_SHARE);
}

void ir_estimate_frequencies(Function *function) {
    ir_analyse(function);
    FOR_EACH (block, &function->blocks)
        (*block)->frequency = (*block)->index == 0 ? 1 : frequency_of(*block);
}
