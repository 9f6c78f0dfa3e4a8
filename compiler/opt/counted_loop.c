#include "compiler/opt/counted_loop.h"

#include "compiler/ir/edit.h"

bool counter_find(const Loop *loop, Value *phi, Counter *counter) {
    if (phi->operation != IR_PHI || phi->block != loop->header)
        return false;
    *counter =
        (Counter){phi, ir_incoming(phi, loop->preheader), .next = ir_incoming(phi, loop->latch)};
    return ir_matches(counter->next, IR_ADD, &counter->step) &&
           ir_operand(counter->next, 0) == phi && counter->step != 0 && counter->step != INT32_MIN;
}

bool latch_test_find(const Loop *loop, LatchTest *test) {
    const Value *branch = loop->latch->last;
    if (branch->operation != IR_BRANCH || !ir_has(ir_operand(branch, 0), COMPARES))
        return false;
    const Value *condition = ir_operand(branch, 0);
    bool swaps = ir_is_invariant(loop, ir_operand(condition, 0));
    *test = (LatchTest){swaps ? operation_swapped(condition->operation) : condition->operation,
                        ir_operand(condition, swaps), ir_operand(condition, !swaps),
                        ir_slot_of(loop->latch, loop->header)};
    if (test->back_slot == 1)
        test->operation = operation_negated(test->operation);
    return ir_is_invariant(loop, test->limit);
}

bool counted_loop_find(const Loop *loop, CountedLoop *counted) {
    LatchTest test;
    if (!latch_test_find(loop, &test) || test.operation != IR_NOT_EQUAL ||
        test.changing->operation != IR_ADD)
        return false;
    counted->end = test.limit;
    counted->back_slot = test.back_slot;
    return counter_find(loop, ir_operand(test.changing, 0), &counted->counter) &&
           counted->counter.next == test.changing;
}

uint32_t counted_loop_trip_count(const CountedLoop *counted) {
    const Value *start = counted->counter.start, *end = counted->end;
    int32_t distance = 0, start_added = 0, end_added = 0;
    if (ir_matches(start, IR_ADD, &start_added))
        start = ir_operand(start, 0);
    if (ir_matches(end, IR_ADD, &end_added))
        end = ir_operand(end, 0);
    if (ir_is_constant(start) && ir_is_constant(end))
        distance = wrapping_subtract(end->constant, start->constant);
    else if (start != end)
        return 0;
    distance = wrapping_add(distance, wrapping_subtract(end_added, start_added));
    int64_t trip_count = (int64_t)distance / counted->counter.step;
    return trip_count > 0 && trip_count * counted->counter.step == distance ? (uint32_t)trip_count
                                                                            : 0;
}

void latch_test_replace(Function *function, const Loop *loop, IrOperation operation,
                        Value *changing, Value *limit) {
    Cursor at = ir_before(function, loop->latch->last);
    if (ir_slot_of(loop->latch, loop->header) == 1)
        operation = operation_negated(operation);
    loop->latch->last->operands[0] = ir_emit(&at, operation, changing, limit);
}
