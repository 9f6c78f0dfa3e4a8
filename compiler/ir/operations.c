#include "compiler/ir/operations.h"

const OperationFacts ir_operations[IR_OPERATION_COUNT] = {
#define X(name, text, operands, properties) {text, operands, properties},
    IR_OPERATIONS(X)
#undef X
};

IrOperation operation_swapped(IrOperation operation) {
    switch (operation) {
    case IR_LESS: return IR_GREATER;
    case IR_GREATER: return IR_LESS;
    case IR_LESS_EQUAL: return IR_GREATER_EQUAL;
    case IR_GREATER_EQUAL: return IR_LESS_EQUAL;
    case IR_BELOW: return IR_ABOVE;
    case IR_ABOVE: return IR_BELOW;
    case IR_BELOW_EQUAL: return IR_ABOVE_EQUAL;
    case IR_ABOVE_EQUAL: return IR_BELOW_EQUAL;
    default: return operation;
    }
}

// The table lists both kinds of order alike.
IrOperation operation_signed(IrOperation comparison) {
    return operation_has(comparison, UNSIGNED) ? IR_LESS + (comparison - IR_BELOW) : comparison;
}

IrOperation operation_unsigned(IrOperation comparison) {
    bool has_sign = comparison >= IR_LESS && comparison <= IR_LESS_EQUAL;
    return has_sign ? IR_BELOW + (comparison - IR_LESS) : comparison;
}

IrOperation operation_weakened(IrOperation comparison) {
    switch (comparison) {
    case IR_LESS: return IR_LESS_EQUAL;
    case IR_GREATER: return IR_GREATER_EQUAL;
    case IR_BELOW: return IR_BELOW_EQUAL;
    case IR_ABOVE: return IR_ABOVE_EQUAL;
    default: return comparison;
    }
}

int32_t operation_evaluate(IrOperation operation, int32_t left, int32_t right) {
    uint32_t unsigned_left = (uint32_t)left, unsigned_right = (uint32_t)right;
    switch (operation) {
    case IR_ADD: return wrapping_add(left, right);
    case IR_SUBTRACT: return wrapping_subtract(left, right);
    case IR_MULTIPLY: return wrapping_multiply(left, right);
    case IR_MULTIPLY_HIGH: return (int32_t)((int64_t)left * right >> 32);
    case IR_MULTIPLY_HIGH_UNSIGNED:
        return (int32_t)((uint64_t)unsigned_left * unsigned_right >> 32);
    case IR_DIVIDE:
    case IR_DIVIDE_NATURAL: return right ? (int32_t)((int64_t)left / right) : 0;
    case IR_REMAINDER:
    case IR_REMAINDER_NATURAL: return right ? (int32_t)((int64_t)left % right) : 0;
    case IR_AND: return left & right;

    case IR_SHIFT_LEFT: return (int32_t)(unsigned_left << (right & 31));
    case IR_SHIFT_RIGHT: return left >> (right & 31);
    case IR_SHIFT_RIGHT_UNSIGNED: return (int32_t)(unsigned_left >> (right & 31));
    case IR_EQUAL: return left == right;
    case IR_NOT_EQUAL: return left != right;
    case IR_LESS: return left < right;
    case IR_GREATER_EQUAL: return left >= right;
    case IR_GREATER: return left > right;
    case IR_LESS_EQUAL: return left <= right;
    case IR_BELOW: return unsigned_left < unsigned_right;
    case IR_ABOVE_EQUAL: return unsigned_left >= unsigned_right;
    case IR_ABOVE: return unsigned_left > unsigned_right;
    default: return unsigned_left <= unsigned_right;
    }
}
