#include "compiler/ir/fold.h"

static Value *constant(const Cursor *at, int32_t number) {
    return ir_constant(at->function, number);
}

static Value *negate(const Cursor *at, Value *value) {
    return ir_compute(at, IR_SUBTRACT, constant(at, 0), value);
}

static bool is_negation(const Value *value) {
    return value->operation == IR_SUBTRACT && ir_equals(ir_operand(value, 0), 0);
}

static Value *add_constant(const Cursor *at, Value *left, int32_t right) {
    int32_t inner;
    if (right == 0)
        return left;
    if (ir_is_fixed_address(left))
        return ir_floating(at->function, left->operation, left->object,
                           wrapping_add(left->constant, right));
    Value *rest = left;
    for (; right != 0 && ir_matches(rest, IR_ADD, &inner); rest = ir_operand(rest, 0))
        right = wrapping_add(inner, right);
    return rest == left ? NULL : ir_compute_constant(at, IR_ADD, rest, right);
}

static Value *multiply_constant(const Cursor *at, Value *left, int32_t right) {
    int32_t inner;
    if (right == 0)
        return constant(at, 0);
    if (right == -1)
        return negate(at, left);
    if (ir_matches(left, IR_MULTIPLY, &inner))
        return ir_compute_constant(at, IR_MULTIPLY, left->operands[0],
                                   wrapping_multiply(inner, right));
    if (is_power_of_two((uint32_t)right))
        return ir_compute_constant(at, IR_SHIFT_LEFT, left, __builtin_ctz((uint32_t)right));
    return NULL;
}

static Value *shift_left(const Cursor *at, Value *left, int32_t right) {
    int32_t inner;
    if (ir_matches(left, IR_SHIFT_LEFT, &inner))
        return inner + right >= 32
                   ? constant(at, 0)
                   : ir_compute_constant(at, IR_SHIFT_LEFT, left->operands[0], inner + right);
    return right == 0 ? left : NULL;
}

// Adding or subtracting a multiple of a power of two does not change the bits below it. So `(x % 8
// + 8) % 8`, the usual way to get those bits in these languages, becomes one instruction.
static Value *mask(const Cursor *at, Value *left, int32_t bits) {
    int32_t inner;
    if (bits == 0 || bits == -1)
        return bits ? left : constant(at, 0);
    Value *rest = left;
    while (is_power_of_two((uint32_t)bits + 1) &&
           (ir_matches(rest, IR_ADD, &inner) || ir_matches(rest, IR_REMAINDER, &inner)) &&
           (inner & bits) == 0)
        rest = ir_operand(rest, 0);
    return rest == left ? NULL : ir_compute_constant(at, IR_AND, rest, bits);
}

static Value *test_equality(const Cursor *at, IrOperation operation, Value *left, int32_t right) {
    int32_t divisor;
    if (ir_has(left, COMPARES) && (right == 0 || right == 1))
        return (operation == IR_EQUAL) == (right == 1)
                   ? left
                   : ir_compute(at, operation_negated(left->operation), ir_operand(left, 0),
                                ir_operand(left, 1));
    if (right != 0)
        return NULL;
    if (left->operation == IR_SUBTRACT)
        return ir_compute(at, operation, ir_operand(left, 0), ir_operand(left, 1));
    // Whatever its sign, a multiple of a power of two ends in zeros.
    if (ir_matches(left, IR_REMAINDER, &divisor) && divisor > 0 &&
        is_power_of_two((uint32_t)divisor))
        return ir_compute_constant(
            at, operation, ir_compute_constant(at, IR_AND, left->operands[0], divisor - 1), 0);
    return NULL;
}

static Value *with_constant(const Cursor *at, IrOperation operation, Value *left, int32_t right) {
    switch (operation) {
    case IR_ADD: return add_constant(at, left, right);
    case IR_SUBTRACT: return ir_compute_constant(at, IR_ADD, left, wrapping_negate(right));
    case IR_MULTIPLY: return multiply_constant(at, left, right);
    case IR_DIVIDE:
    case IR_DIVIDE_NATURAL: return right == 1 ? left : right == -1 ? negate(at, left) : NULL;
    case IR_REMAINDER:
    case IR_REMAINDER_NATURAL: return right == 1 || right == -1 ? constant(at, 0) : NULL;
    case IR_AND: return mask(at, left, right);
    case IR_SHIFT_LEFT: return shift_left(at, left, right);

    case IR_SHIFT_RIGHT:
    case IR_SHIFT_RIGHT_UNSIGNED: return right == 0 ? left : NULL;
    case IR_EQUAL:
    case IR_NOT_EQUAL: return test_equality(at, operation, left, right);
    case IR_LESS_EQUAL:
        return right == INT32_MAX ? constant(at, 1)
                                  : ir_compute_constant(at, IR_LESS, left, right + 1);
    case IR_GREATER_EQUAL:
        return right == INT32_MIN ? constant(at, 1)
                                  : ir_compute_constant(at, IR_GREATER, left, right - 1);
    default: return NULL;
    }
}

static Value *add(const Cursor *at, Value *left, Value *right) {
    if (is_negation(right))
        return ir_compute(at, IR_SUBTRACT, left, ir_operand(right, 1));
    if (left->operation == IR_SUBTRACT && ir_operand(left, 1) == right)
        return ir_operand(left, 0);
    if (right->operation == IR_SUBTRACT && ir_operand(right, 1) == left)
        return ir_operand(right, 0);
    return NULL;
}

// The `b` of `dividend / b * b`, or NULL if the value is not that.
static Value *divisor_of_multiple(const Value *value, const Value *dividend) {
    if (value->operation != IR_MULTIPLY && value->operation != IR_SHIFT_LEFT)
        return NULL;
    for (uint32_t side = 0; side < 2; side++) {
        const Value *quotient = ir_operand(value, side), *factor = ir_operand(value, 1 - side);
        if (quotient->operation != IR_DIVIDE || ir_operand(quotient, 0) != dividend)
            continue;
        Value *divisor = ir_operand(quotient, 1);
        if (value->operation == IR_MULTIPLY
                ? divisor == factor
                : ir_equals(divisor, operation_evaluate(IR_SHIFT_LEFT, 1, factor->constant)))
            return divisor;
    }
    return NULL;
}

static Value *subtract(const Cursor *at, Value *left, Value *right) {
    int32_t added;
    // CTigre has no other way to write a remainder.
    Value *divisor = divisor_of_multiple(right, left);
    if (divisor)
        return ir_compute(at, IR_REMAINDER, left, divisor);
    if (left == right)
        return constant(at, 0);
    if (is_negation(right))
        return ir_compute(at, IR_ADD, left, ir_operand(right, 1));
    if (left->operation == IR_ADD && ir_operand(left, 0) == right)
        return ir_operand(left, 1);
    if (left->operation == IR_ADD && ir_operand(left, 1) == right)
        return ir_operand(left, 0);
    if (ir_matches(right, IR_ADD, &added) && right->operands[0] == left)
        return constant(at, wrapping_negate(added));
    return NULL;
}

Value *ir_fold(const Cursor *at, IrOperation operation, Value *left, Value *right) {
    if (ir_is_constant(left) && ir_is_constant(right))
        return constant(at, operation_evaluate(operation, left->constant, right->constant));
    if (ir_is_constant(left) && operation_has(operation, COMMUTATIVE | COMPARES))
        return ir_compute(at, operation_swapped(operation), right, left);
    if (ir_is_constant(right))
        return with_constant(at, operation, left, right->constant);
    if (left == right && operation_has(operation, COMPARES))
        return constant(at, operation_evaluate(operation, 0, 0));
    return operation == IR_ADD        ? add(at, left, right)
           : operation == IR_SUBTRACT ? subtract(at, left, right)
                                      : NULL;
}

Value *ir_compute(const Cursor *at, IrOperation operation, Value *left, Value *right) {
    left = ir_resolve(left);
    right = ir_resolve(right);
    Value *result = ir_fold(at, operation, left, right);
    if (result)
        return result;
    uint32_t key[] = {operation, left->id, right->id};
    if (at->computed && (result = map_get(at->computed, key, sizeof key)))
        return result;
    result = ir_emit(at, operation, left, right);
    result->range = range_evaluate(operation, left->range, right->range);
    if (at->computed)
        map_put(&at->function->module->scratch, at->computed, key, sizeof key, result);
    return result;
}

Value *ir_compute_constant(const Cursor *at, IrOperation operation, Value *left, int32_t right) {
    return ir_compute(at, operation, left, constant(at, right));
}

static Value *fold_phi(Value *phi) {
    Value *only = NULL;
    for (uint32_t index = 0; index < phi->operand_count; index++) {
        Value *incoming = ir_operand(phi, index);
        if (incoming != phi && only && incoming != only)
            return NULL;
        only = incoming == phi ? only : incoming;
    }
    return only;
}

static Value *fold_select(const Cursor *at, const Value *select) {
    Value *condition = ir_operand(select, 0), *if_true = ir_operand(select, 1),
          *if_false = ir_operand(select, 2);
    if (ir_is_constant(condition) || if_true == if_false)
        return ir_equals(condition, 0) ? if_false : if_true;
    if (ir_equals(if_true, 1) && ir_equals(if_false, 0))
        return ir_compute_constant(at, IR_NOT_EQUAL, condition, 0);
    if (ir_equals(if_true, 0) && ir_equals(if_false, 1))
        return ir_compute_constant(at, IR_EQUAL, condition, 0);
    int32_t step;
    if (ir_has(condition, COMPARES) && ir_matches(if_true, IR_ADD, &step) &&
        ir_operand(if_true, 0) == if_false && (step == 1 || step == -1))
        return ir_compute(at, step == 1 ? IR_ADD : IR_SUBTRACT, if_false, condition);
    return NULL;
}

// A new array's length is stored as soon as it is allocated.
static Value *fold_length(Function *function, const Value *length) {
    const Value *of = ir_operand(length, 0);
    if (of->operation == IR_ADDRESS && of->object->kind == OBJECT_STRING)
        return ir_constant(function, (int32_t)of->object->size);
    if (of->operation != IR_ALLOCATE)
        return NULL;
    for (const Value *store = of->next; store && store->operation == IR_STORE; store = store->next)
        if (ir_operand(store, 0) == of && store->constant == 0)
            return ir_operand(store, 1);
    return NULL;
}

static void fold_offset(Value *access) {
    int32_t added;
    if (ir_matches(ir_operand(access, 0), IR_ADD, &added) &&
        fits_immediate((int64_t)access->constant + added)) {
        access->constant += added;
        access->operands[0] = access->operands[0]->operands[0];
    }
}

static Value *fold_arithmetic(Function *function, Value *value) {
    Cursor at = ir_before(function, value);
    if (value->operation == IR_SELECT)
        return fold_select(&at, value);
    return ir_fold(&at, value->operation, ir_operand(value, 0), ir_operand(value, 1));
}

Value *ir_fold_instruction(Function *function, Value *value) {
    switch (value->operation) {
    case IR_PHI: return fold_phi(value);
    case IR_LENGTH: return fold_length(function, value);
    case IR_LOAD:
    case IR_STORE: fold_offset(value); return NULL;
    case IR_OUTER:
        return ir_operand(value, 0)->operation == IR_FRAME
                   ? ir_floating(function, IR_ADDRESS, value->object, 0)
                   : NULL;
    default: return ir_has(value, PURE) ? fold_arithmetic(function, value) : NULL;
    }
}
