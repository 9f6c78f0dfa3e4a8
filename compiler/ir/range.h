// Interval arithmetic: the bounds of a value that is not known exactly.
#pragma once

#include "compiler/ir/operations.h"

// From `low` to `high`, both included. It is empty if `low` is the greater.
typedef struct {
    int32_t low, high;
} Range;

#define RANGE_FULL ((Range){INT32_MIN, INT32_MAX})
#define RANGE_EMPTY ((Range){INT32_MAX, INT32_MIN})

static inline bool range_is_empty(Range range) {
    return range.low > range.high;
}

static inline bool range_is_constant(Range range) {
    return range.low == range.high;
}

static inline Range range_union(Range a, Range b) {
    return (Range){a.low < b.low ? a.low : b.low, a.high > b.high ? a.high : b.high};
}

static inline Range range_intersection(Range a, Range b) {
    Range both = {a.low > b.low ? a.low : b.low, a.high < b.high ? a.high : b.high};
    return range_is_empty(both) ? RANGE_EMPTY : both;
}

// The greatest absolute value.
int64_t range_magnitude(Range range);
// Whether adding `constant` to a value of the range can never wrap around.
bool range_adds_exactly(Range range, int32_t constant);
// The results of a pure operation on two operands.
Range range_evaluate(IrOperation operation, Range left, Range right);
// The part of `left` for which the comparison with some value of `right` holds.
Range range_assume(IrOperation comparison, Range left, Range right);
