#include "compiler/ir/range.h"

#include <stdlib.h>

#include "base/memory.h"

// A result that may not fit wraps around, and then could be anything.
static Range exact(int64_t low, int64_t high) {
    return low < INT32_MIN || high > INT32_MAX ? RANGE_FULL : (Range){(int32_t)low, (int32_t)high};
}

static Range between_corners(int64_t a, int64_t b, int64_t c, int64_t d) {
    return exact(MINIMUM(MINIMUM(a, b), MINIMUM(c, d)), MAXIMUM(MAXIMUM(a, b), MAXIMUM(c, d)));
}

int64_t range_magnitude(Range range) {
    return MAXIMUM(llabs(range.low), llabs(range.high));
}

static Range product(Range left, int64_t low, int64_t high) {
    return between_corners(left.low * low, left.low * high, left.high * low, left.high * high);
}

static Range quotient(Range left, Range right) {
    if (right.low < 0 || right.high == 0)
        return exact(-range_magnitude(left), range_magnitude(left));
    int64_t low = MAXIMUM(right.low, 1), high = right.high;
    return between_corners(left.low / low, left.low / high, left.high / low, left.high / high);
}

static Range remainder_of(Range left, Range right) {
    int64_t limit = MAXIMUM(range_magnitude(right) - 1, 0);
    return exact(MAXIMUM(MINIMUM(left.low, 0), -limit), MINIMUM(MAXIMUM(left.high, 0), limit));
}

static Range comparison_of(IrOperation comparison, Range left, Range right) {
    bool may_hold = !range_is_empty(range_assume(comparison, left, right));
    bool may_fail = !range_is_empty(range_assume(operation_negated(comparison), left, right));
    return (Range){!may_fail, may_hold};
}

bool range_adds_exactly(Range range, int32_t constant) {
    return (int64_t)range.low + constant >= INT32_MIN &&
           (int64_t)range.high + constant <= INT32_MAX;
}

Range range_evaluate(IrOperation operation, Range left, Range right) {
    if (range_is_empty(left) || range_is_empty(right))
        return RANGE_EMPTY;
    if (range_is_constant(left) && range_is_constant(right)) {
        int32_t result = operation_evaluate(operation, left.low, right.low);
        return (Range){result, result};
    }
    int shift = right.low & 31;
    switch (operation) {
    case IR_ADD: return exact((int64_t)left.low + right.low, (int64_t)left.high + right.high);
    case IR_SUBTRACT: return exact((int64_t)left.low - right.high, (int64_t)left.high - right.low);
    case IR_MULTIPLY: return product(left, right.low, right.high);
    case IR_SHIFT_LEFT: return product(left, INT64_C(1) << shift, INT64_C(1) << shift);
    case IR_SHIFT_RIGHT: return (Range){left.low >> shift, left.high >> shift};
    case IR_DIVIDE: return quotient(left, right);
    case IR_REMAINDER: return remainder_of(left, right);
    case IR_DIVIDE_NATURAL: return left.low >= 0 ? quotient(left, right) : RANGE_FULL;
    case IR_REMAINDER_NATURAL: return left.low >= 0 ? remainder_of(left, right) : RANGE_FULL;
    case IR_AND: return right.low >= 0 ? (Range){0, right.high} : RANGE_FULL;
    default:
        return operation_has(operation, COMPARES) ? comparison_of(operation, left, right)
                                                  : RANGE_FULL;
    }
}

static Range within(Range range, int64_t low, int64_t high) {
    return low > high ? RANGE_EMPTY : range_intersection(range, exact(low, high));
}

static Range other_than(Range range, Range excluded) {
    if (!range_is_constant(excluded))
        return range;
    return within(range, (int64_t)range.low + (range.low == excluded.low),
                  (int64_t)range.high - (range.high == excluded.low));
}

// Without a sign, a negative number is above all the others.
static Range assume_unsigned(IrOperation comparison, Range left, Range right) {
    if (right.low < 0)
        return left;
    switch (comparison) {
    case IR_BELOW: return within(left, 0, (int64_t)right.high - 1);
    case IR_BELOW_EQUAL: return within(left, 0, right.high);
    case IR_ABOVE: return left.low < 0 ? left : within(left, (int64_t)right.low + 1, INT32_MAX);
    default: return left.low < 0 ? left : within(left, right.low, INT32_MAX);
    }
}

Range range_assume(IrOperation comparison, Range left, Range right) {
    switch (comparison) {
    case IR_EQUAL: return range_intersection(left, right);
    case IR_NOT_EQUAL: return other_than(left, right);
    case IR_LESS: return within(left, INT32_MIN, (int64_t)right.high - 1);
    case IR_LESS_EQUAL: return within(left, INT32_MIN, right.high);
    case IR_GREATER: return within(left, (int64_t)right.low + 1, INT32_MAX);
    case IR_GREATER_EQUAL: return within(left, right.low, INT32_MAX);
    default: return assume_unsigned(comparison, left, right);
    }
}
