// A division by a constant becomes a multiplication by its reciprocal, scaled so that the quotient
// is in the high word, which is several times as fast. A quotient and a remainder of the same
// operands are put side by side, where the back end takes both from one `div`.
#include <stdlib.h>

#include "compiler/ir/conditions.h"
#include "compiler/opt/invariants.h"
#include "compiler/opt/passes.h"

enum { GUESS_DEPTH = 5 };

typedef struct {
    Cursor at;
    Value *dividend;
    uint32_t divisor; // its magnitude
    bool is_non_negative;
} Division;

static bool is_quotient(const Value *value) {
    return value->operation == IR_DIVIDE || value->operation == IR_DIVIDE_NATURAL;
}

static bool is_non_negative(const Value *value) {
    return value->operation == IR_DIVIDE_NATURAL || value->operation == IR_REMAINDER_NATURAL;
}

// After `n % 2 = 0`, there is nothing to round in `n / 2`.
static bool is_known_multiple(const Division *division) {
    Fact facts[NEARBY_FACT_LIMIT];
    int32_t mask;
    for (uint32_t index = ir_nearby_facts(division->at.block, facts); index-- > 0;)
        if (facts[index].operation == IR_EQUAL && ir_equals(facts[index].right, 0) &&
            ir_matches(facts[index].left, IR_AND, &mask) &&
            ir_operand(facts[index].left, 0) == division->dividend &&
            (~(uint32_t)mask & (division->divisor - 1)) == 0)
            return true;
    return false;
}

static bool needs_rounding(const Division *division) {
    return !division->is_non_negative && !is_known_multiple(division);
}

// A shift rounds down, but a division rounds toward zero. So `divisor - 1` is first added to a
// negative dividend.
static Value *rounding_bias(const Division *division) {
    if (!needs_rounding(division))
        return ir_constant(division->at.function, 0);
    Value *signs = ir_compute_constant(&division->at, IR_SHIFT_RIGHT, division->dividend, 31);
    return ir_compute_constant(&division->at, IR_SHIFT_RIGHT_UNSIGNED, signs,
                               32 - __builtin_ctz(division->divisor));
}

// A guess: it comes from a product that wraps around, as in a generator of random numbers. A
// product that is subtracted is more likely part of a remainder.
static bool is_often_negative(const Value *value, uint32_t depth) {
    int32_t factor;
    if (ir_matches(value, IR_MULTIPLY, &factor) && !fits_immediate(factor))
        return true;
    return ir_is_binary(value) && depth < GUESS_DEPTH &&
           (is_often_negative(ir_operand(value, 0), depth + 1) ||
            (value->operation != IR_SUBTRACT &&
             is_often_negative(ir_operand(value, 1), depth + 1)));
}

static Value *signed_quotient(const Cursor *at, Value *dividend, int32_t reciprocal,
                              int32_t shift) {
    Value *high = ir_compute_constant(at, IR_MULTIPLY_HIGH, dividend, reciprocal);
    if (reciprocal < 0)
        high = ir_compute(at, IR_ADD, high, dividend);
    Value *rounded_down = ir_compute_constant(at, IR_SHIFT_RIGHT, high, shift);
    return ir_compute(at, IR_SUBTRACT, rounded_down,
                      ir_compute_constant(at, IR_SHIFT_RIGHT, dividend, 31));
}

// The reciprocal is rounded up. The scale is the smallest at which the rounding error, times the
// largest dividend, stays below one (Granlund and Montgomery).
static Value *quotient_by_reciprocal(const Division *division) {
    const Cursor *at = &division->at;
    uint64_t largest = (uint64_t)range_magnitude(division->dividend->range);
    uint64_t scale = UINT64_C(1) << 32;
    int32_t shift = 0;
    for (; (division->divisor - scale % division->divisor) * largest >= scale; scale *= 2)
        shift++;
    int32_t reciprocal = (int32_t)(scale / division->divisor + 1);
    Value *dividend = division->dividend;
    if (!division->is_non_negative && is_often_negative(dividend, 0))
        return signed_quotient(at, dividend, reciprocal, shift);
    Value *high = ir_compute_constant(at, IR_MULTIPLY_HIGH_UNSIGNED, dividend, reciprocal);
    // Without its sign, a negative dividend was 2 to the 32 too large. Its quotient is rounded up.
    if (!division->is_non_negative)
        high = ir_emit_select(
            at, ir_compute_constant(at, IR_LESS, dividend, 0),
            ir_compute_constant(at, IR_ADD, high, wrapping_subtract(1 << shift, reciprocal)), high);
    return ir_compute_constant(at, IR_SHIFT_RIGHT, high, shift);
}

static Value *quotient_of(const Division *division) {
    if (!is_power_of_two(division->divisor))
        return quotient_by_reciprocal(division);
    Value *biased = ir_compute(&division->at, IR_ADD, division->dividend, rounding_bias(division));
    return ir_compute_constant(&division->at, IR_SHIFT_RIGHT, biased,
                               __builtin_ctz(division->divisor));
}

static Value *remainder_of(const Division *division) {
    const Cursor *at = &division->at;
    Value *dividend = division->dividend,
          *divisor = ir_constant(at->function, (int32_t)division->divisor);
    if (is_power_of_two(division->divisor)) {
        Value *bias = rounding_bias(division), *biased = ir_compute(at, IR_ADD, dividend, bias);
        return ir_compute(at, IR_SUBTRACT,
                          ir_compute_constant(at, IR_AND, biased, (int32_t)(division->divisor - 1)),
                          bias);
    }
    // A dividend below twice the divisor, such as the index of a ring buffer, needs one
    // subtraction.
    if (division->is_non_negative && dividend->range.high / 2 < divisor->constant)
        return ir_emit_select(at, ir_compute(at, IR_LESS, dividend, divisor), dividend,
                              ir_compute(at, IR_SUBTRACT, dividend, divisor));
    return ir_compute(at, IR_SUBTRACT, dividend,
                      ir_compute(at, IR_MULTIPLY, quotient_by_reciprocal(division), divisor));
}

// Modulo 2 to the 32, by Newton's iteration: each step doubles the number of right bits.
static uint32_t inverse_of(uint32_t odd) {
    uint32_t inverse = odd;
    while (inverse * odd != 1)
        inverse *= 2 - inverse * odd;
    return inverse;
}

// `n % d = 0` for an odd `d`. Multiplying by the inverse of `d` takes its multiples to their
// quotients, which are small, and so must take all other numbers elsewhere.
static bool test_multiple(Function *function, Value *remainder) {
    Value *test = remainder->next;
    int32_t divisor = ir_operand(remainder, 1)->constant;
    if (is_quotient(remainder) || remainder->use_count != 1 || divisor < 3 || divisor % 2 == 0 ||
        (test->operation != IR_EQUAL && test->operation != IR_NOT_EQUAL) ||
        ir_operand(test, 0) != remainder || !ir_equals(ir_operand(test, 1), 0))
        return false;
    Cursor at = ir_before(function, remainder);
    int32_t highest = INT32_MAX / divisor, lowest = is_non_negative(remainder) ? 0 : -highest;
    Value *quotient = ir_compute_constant(&at, IR_MULTIPLY, ir_operand(remainder, 0),
                                          (int32_t)inverse_of((uint32_t)divisor));
    test->operation = test->operation == IR_EQUAL ? IR_BELOW : IR_ABOVE_EQUAL;
    test->operands[0] = ir_compute_constant(&at, IR_SUBTRACT, quotient, lowest);
    test->operands[1] = ir_constant(function, highest - lowest + 1);
    return true;
}

static bool by_constant(Function *function, Value *value) {
    const Value *divisor = ir_operand(value, 1);
    if (llabs(divisor->constant) < 2 || divisor->constant == INT32_MIN)
        return false;
    Division division = {ir_before(function, value), ir_operand(value, 0),
                         (uint32_t)abs(divisor->constant), is_non_negative(value)};
    // The back end does better there, with a branch on the sign.
    if (ir_is_small_power_of_two(divisor) && needs_rounding(&division))
        return false;
    Value *result = is_quotient(value) ? quotient_of(&division) : remainder_of(&division);
    if (is_quotient(value) && divisor->constant < 0)
        result = ir_compute_constant(&division.at, IR_MULTIPLY, result, -1);
    ir_replace(value, result);
    return true;
}

// Pairs a quotient with a remainder of the same operands. The earlier of the two does the division.
static bool share_division(Function *function, Value *value, Map *seen) {
    Value *dividend = ir_operand(value, 0), *divisor = ir_operand(value, 1);
    uint32_t key[] = {dividend->id, divisor->id};
    void **slot = map_slot(&function->module->scratch, seen, key, sizeof key);
    Value *earlier = *slot;
    if (!earlier || is_quotient(earlier) == is_quotient(value) ||
        !ir_dominates(earlier->block, value->block)) {
        *slot = value;
        return false;
    }
    if (earlier->next != value)
        hoist_before(value, earlier->next);
    return true;
}

bool pass_division(Function *function) {
    Map seen = {0};
    bool has_changed = false;
    FOR_EACH (block, &function->blocks)
        FOR_EACH_INSTRUCTION (value, *block)
            if (ir_has(value, DIVIDES))
                has_changed |= ir_is_constant(ir_operand(value, 1))
                                   ? test_multiple(function, value) || by_constant(function, value)
                                   : share_division(function, value, &seen);
    return has_changed;
}
