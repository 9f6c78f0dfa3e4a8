// A loop that counts to a limit gets the test `next != end`, which MIPS does in one instruction
// instead of two. The later loop passes then only need to recognise this form.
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
    IrOperation not_reached; // the comparison that holds while the counter has not reached a value
} Counting;

// The first value that stops the loop, or NULL if the counter might wrap around and miss it.
static Value *stopping_value(const Counting *counting, const LatchTest *test) {
    int32_t margin = test->operation == counting->not_reached ? 0 : counting->direction;
    if (test->operation != counting->not_reached &&
        test->operation != operation_weakened(counting->not_reached))
        return NULL;
    if (!range_adds_exactly(ir_range_in(counting->at.block, test->limit),
                            counting->counter.step - counting->direction + margin))
        return NULL;
    return ir_compute_constant(&counting->at, IR_ADD, test->limit, margin);
}

// The body runs once before any test, so the counter may start past the limit. Unless a test before
// the loop rules that out, the limit is moved to the counter's first value.
static Value *reachable_limit(const Counting *counting, const LatchTest *test, Value *stop) {
    Value *start = counting->counter.start;
    IrOperation needed =
        counting->tests_next ? test->operation : operation_weakened(counting->not_reached);
    if (ir_holds_in(counting->at.block, (Fact){needed, start, test->limit}))
        return stop;
    if (!range_adds_exactly(start->range, counting->tests_next ? counting->counter.step : 0))
        return NULL;
    Value *nearest = ir_compute_constant(&counting->at, IR_ADD, start,
                                         counting->tests_next ? counting->direction : 0);
    return ir_emit_select(&counting->at,
                          ir_compute(&counting->at, counting->not_reached, stop, nearest), nearest,
                          stop);
}

// The first value of the counter at or past `stop`.
static Value *rounded_to_step(const Counting *counting, Value *stop) {
    const Cursor *at = &counting->at;
    Value *start = counting->counter.start;
    int32_t stride = abs(counting->counter.step);
    if (stride == 1)
        return stop;
    Value *distance = counting->direction > 0 ? ir_compute(at, IR_SUBTRACT, stop, start)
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
    return ir_compute(at, counting->direction > 0 ? IR_ADD : IR_SUBTRACT, start, distance);
}

static bool replace_test(Function *function, const Loop *loop, bool has_calls) {
    LatchTest test;
    Counting counting = {.at = ir_before(function, loop->preheader->last)};
    if (!latch_test_find(loop, &test))
        return false;
    counting.tests_next = test.changing->operation == IR_ADD;
    if (!counter_find(loop, counting.tests_next ? ir_operand(test.changing, 0) : test.changing,
                      &counting.counter) ||
        (counting.tests_next && test.changing != counting.counter.next))
        return false;
    counting.direction = counting.counter.step > 0 ? 1 : -1;
    // An end that has to be computed would be one more value to save around the calls.
    if (has_calls && ir_is_constant(test.limit) && counting.counter.step != counting.direction)
        return false;
    counting.not_reached = counting.direction > 0 ? IR_LESS : IR_GREATER;
    Value *end = stopping_value(&counting, &test);
    end = end ? reachable_limit(&counting, &test, end) : NULL;
    end = end ? rounded_to_step(&counting, end) : NULL;
    if (!end)
        return false;
    end = ir_compute_constant(&counting.at, IR_ADD, end,
                              counting.tests_next ? 0 : counting.counter.step);
    latch_test_replace(function, loop, IR_NOT_EQUAL, counting.counter.next, end);
    Range range = counting.counter.phi->range;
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
