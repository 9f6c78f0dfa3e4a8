// Recognises the counters of a loop, for the passes that work on them. Nothing is allocated.
#pragma once

#include "compiler/ir/flow.h"

// A phi of a loop's header that gains a constant at each iteration.
typedef struct {
    Value *phi, *start, *next;
    int32_t step;
} Counter;

// A loop whose latch goes round again while `next` is not `end`: what the pass `exit-tests` leaves.
typedef struct {
    Counter counter;
    Value *end;
    uint32_t back_slot; // the latch's edge to the header
} CountedLoop;

// The latch's condition for going round again, with the side that changes on the left.
typedef struct {
    Operation operation;
    Value *changing, *limit;
    uint32_t back_slot;
} LatchTest;

bool counter_find(const Loop *loop, Value *phi, Counter *counter);
bool latch_test_find(const Loop *loop, LatchTest *test);
bool counted_loop_find(const Loop *loop, CountedLoop *counted);
// The number of iterations if it is a constant, or else 0.
uint32_t counted_loop_trips(const CountedLoop *counted);
// Makes the latch go round again while the comparison holds.
void latch_test_replace(Function *function, const Loop *loop, Operation operation, Value *changing,
                        Value *limit);
