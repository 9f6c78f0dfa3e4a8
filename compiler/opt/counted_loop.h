// Recognises the counters of a loop: its basic induction variables. Nothing is allocated.
#pragma once

#include "compiler/ir/flow.h"

// A phi of a loop's header that gains a constant at each iteration.
typedef struct {
    Value *phi, *start, *next;
    int32_t step;
} Counter;

// A loop that repeats while `next` is not `end`. The pass `exit-tests` puts loops in this form.
typedef struct {
    Counter counter;
    Value *end;
    uint32_t back_slot; // the latch's edge to the header
} CountedLoop;

// The latch's condition for repeating the loop, with the side that changes on the left.
typedef struct {
    IrOperation operation;
    Value *changing, *limit;
    uint32_t back_slot;
} LatchTest;

bool counter_find(const Loop *loop, Value *phi, Counter *counter);
bool latch_test_find(const Loop *loop, LatchTest *test);
bool counted_loop_find(const Loop *loop, CountedLoop *counted);
// The trip count if it is a constant, or else 0.
uint32_t counted_loop_trip_count(const CountedLoop *counted);
// Makes the loop repeat while the comparison holds.
void latch_test_replace(Function *function, const Loop *loop, IrOperation operation,
                        Value *changing, Value *limit);
