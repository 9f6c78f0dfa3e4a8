// Chains copies of a loop's body, for the passes `flatten` and `unroll`. The copies belong to the
// module.
#pragma once

#include "compiler/opt/counted_loop.h"

// A new loop, which nothing leads to yet. Only its last copy of the body tests the counter.
typedef struct {
    Block *header, *latch;
    Value *next; // the counter at that test
} Repetition;

Repetition repeat_body(Function *function, const Loop *loop, const CountedLoop *counted,
                       uint32_t times);

// Runs `transform` on each innermost counted loop for which `copy_count_for` does not give 0.
typedef uint32_t CopyCount(const Loop *loop, const CountedLoop *counted, uint32_t size);
typedef void LoopTransform(Function *function, const Loop *loop, const CountedLoop *counted,
                           uint32_t times);
bool repeat_loops(Function *function, CopyCount *copy_count_for, LoopTransform *transform);
