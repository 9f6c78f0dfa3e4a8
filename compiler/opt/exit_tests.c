// A loop that counts up to a limit gets the test `next != end`, which MIPS does in one instruction
// instead of two. It is also the one form that the later passes on loops need to know.
#include <stdlib.h>

#include "compiler/ir/conditions.h"
#include "compiler/ir/effects.h"
#include "compiler/opt/counted_loop.h"
#include "compiler/opt/passes.h"

typedef struct {
    Cursor at; // in the preheader
    Counter counter;
    bool tests_next; // rather than the counter before its step
    int32_t direction;
    Operation short_of; // the comparison that holds while the counter has not reached a value
} Count;

// The first value that stops the loop, or NULL if the counter might wrap around to pass it by.
static Value *stopping_value(const Count *count, const LatchTest *test) {
    int32_t margin = test->operation == count->short_of ? 0 : count->direction;
    if (test->operation != count->short_of &&
        test->operation != operation_weakened(count->short_of))
        return NULL;
    if (!range_adds_exactly(ir_range_in(count->at.block, test->limit),
                            count->counter.step - count->direction + margin))
        return NULL;
    return ir_compute_constant(&count->at, IR_ADD, test->limit, margin);
}

// The body runs once before any test, so the counter may be past the limit from the start. If no
// guard rules that out, the limit is brought up to it.
static Value *reachable_limit(const Count *count, const LatchTest *test, Value *stop) {
    Value *start = count->counter.start;
    Operation needed = count->tests_next ? test->operation : operation_weakened(count->short_of);
    if (ir_holds_in(count->at.block, (Fact){needed, start, test->limit}))
        return stop;
    if (!range_adds_exactly(start->range, count->tests_next ? count->counter.step : 0))
        return NULL;
    Value *nearest =
        ir_compute_constant(&count->at, IR_ADD, start, count->tests_next ? count->direction : 0);
    return ir_emit_select(&count->at, ir_compute(&count->at, count->short_of, stop, nearest),
                          nearest, stop);
}

// The first value of the counter at or past `stop`.
static Value *rounded_to_step(const Count *count, Value *stop) {
    const Cursor *at = &count->at;
    Value *start = count->counter.start;
    int32_t stride = abs(count->counter.step);
    if (stride == 1)
        return stop;
    Value *distance = count->direction > 0 ? ir_compute(at, IR_SUBTRACT, stop, start)
                                           : ir_compute(at, IR_SUBTRACT, start, stop);
    if (ir_is_constant(distance))
        distance = ir_constant(at->function,
                               (int32_t)(((uint32_t)distance->constant + (uint64_t)stride - 1) /
                                         (uint32_t)stride * (uint32_t)stride));
    else if (is_power_of_two((uint32_t)stride))
        distance = ir_compute_constant(
            at, IR_AND, ir_compute_constant(at, IR_ADD, distance, stride - 1), -stride);
    else
        return NULL;
    return ir_compute(at, count->direction > 0 ? IR_ADD : IR_SUBTRACT, start, distance);
}

static bool replace_test(Function *function, const Loop *loop, bool has_calls) {
    LatchTest test;
    Count count = {.at = ir_before(function, loop->preheader->last)};
    if (!latch_test_find(loop, &test))
        return false;
    count.tests_next = test.changing->operation == IR_ADD;
    if (!counter_find(loop, count.tests_next ? ir_operand(test.changing, 0) : test.changing,
                      &count.counter) ||
        (count.tests_next && test.changing != count.counter.next))
        return false;
    count.direction = count.counter.step > 0 ? 1 : -1;
    // An end that has to be computed would be one more value to save around the calls.
    if (has_calls && ir_is_constant(test.limit) && count.counter.step != count.direction)
        return false;
    count.short_of = count.direction > 0 ? IR_LESS : IR_GREATER;
    Value *end = stopping_value(&count, &test);
    end = end ? reachable_limit(&count, &test, end) : NULL;
    end = end ? rounded_to_step(&count, end) : NULL;
    if (!end)
        return false;
    end = ir_compute_constant(&count.at, IR_ADD, end, count.tests_next ? 0 : count.counter.step);
    latch_test_replace(function, loop, IR_NOT_EQUAL, count.counter.next, end);
    Range range = count.counter.phi->range;
    if ((int64_t)range.high - range.low < INT32_MAX)
        loop->header->trip_limit = (uint32_t)(range.high - range.low) + 1;
    return true;
}

bool pass_exit_tests(Function *function) {
    bool has_changed = false;
    const LoopEffects *effects = ir_find_loop_effects(function);
    FOR_EACH (loop, &function->loops)
        has_changed |= replace_test(function, *loop, effects[(*loop)->index].has_calls);
    return has_changed;
}
