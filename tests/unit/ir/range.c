// Ranges against brute force: whatever the operands are within theirs, the result is within its.
#include "tests/unit/ir/support.h"

enum { EDGE_COUNT = COUNT_OF(EDGES) };

// A range between two edges, by their indexes.
typedef struct {
    uint32_t low, high;
} Stretch;

static Range range_of(Stretch stretch) {
    return (Range){EDGES[stretch.low], EDGES[stretch.high]};
}

static bool next_stretch(Stretch *stretch) {
    if (++stretch->high == EDGE_COUNT)
        stretch->high = ++stretch->low;
    return stretch->low < EDGE_COUNT;
}

static bool has(Range range, int32_t value) {
    return value >= range.low && value <= range.high;
}

static bool is_sound(IrOperation operation, Stretch left, Stretch right) {
    bool compares = operation_has(operation, COMPARES);
    Range result = range_evaluate(operation, range_of(left), range_of(right));
    Range assumed =
        compares ? range_assume(operation, range_of(left), range_of(right)) : RANGE_FULL;
    for (uint32_t i = left.low; i <= left.high; i++)
        for (uint32_t j = right.low; j <= right.high; j++) {
            int32_t value = operation_evaluate(operation, EDGES[i], EDGES[j]);
            if (is_defined(operation, EDGES[i], EDGES[j]) &&
                (!has(result, value) || (value && !has(assumed, EDGES[i]))))
                return false;
        }
    return true;
}

Test(ir_range, every_result_is_within_its_range) {
    for (IrOperation operation = 0; operation < IR_OPERATION_COUNT; operation++) {
        Stretch left = {0}, right = {0};
        for (bool has_more = is_binary_operation(operation); has_more;) {
            bool is_allowed = !is_shift(operation) || right.low == right.high;
            if (is_allowed && !is_sound(operation, left, right))
                cr_assert_fail("%s of %d..%d and %d..%d", ir_operations[operation].name,
                               EDGES[left.low], EDGES[left.high], EDGES[right.low],
                               EDGES[right.high]);
            if (!next_stretch(&right)) {
                right = (Stretch){0};
                has_more = next_stretch(&left);
            }
        }
    }
}

static void expect_range(Range actual, int32_t low, int32_t high) {
    cr_expect(actual.low == low && actual.high == high, "%d..%d, not %d..%d", actual.low,
              actual.high, low, high);
}

// The whole range would always be sound.
Test(ir_range, ranges_are_tight) {
    expect_range(range_evaluate(IR_ADD, (Range){1, 5}, (Range){-2, 2}), -1, 7);
    expect_range(range_evaluate(IR_SUBTRACT, (Range){1, 5}, (Range){-2, 3}), -2, 7);
    expect_range(range_evaluate(IR_MULTIPLY, (Range){-3, 2}, (Range){-5, 4}), -12, 15);
    expect_range(range_evaluate(IR_DIVIDE, (Range){-9, 20}, (Range){2, 4}), -4, 10);
    expect_range(range_evaluate(IR_REMAINDER, RANGE_FULL, (Range){10, 10}), -9, 9);
    expect_range(range_evaluate(IR_REMAINDER, (Range){0, 99}, (Range){10, 10}), 0, 9);
    expect_range(range_evaluate(IR_BELOW, (Range){0, 9}, (Range){10, 10}), 1, 1);
    expect_range(range_evaluate(IR_BELOW, (Range){-1, 9}, (Range){10, 10}), 0, 1);
    expect_range(range_assume(IR_BELOW, RANGE_FULL, (Range){1, 10}), 0, 9);
    expect_range(range_assume(IR_NOT_EQUAL, (Range){0, 9}, (Range){0, 0}), 1, 9);
    cr_expect(range_is_empty(range_assume(IR_LESS, RANGE_FULL, (Range){INT32_MIN, INT32_MIN})));
    cr_expect(range_adds_exactly((Range){0, INT32_MAX - 1}, 1));
    cr_expect_not(range_adds_exactly((Range){0, INT32_MAX}, 1));
}
