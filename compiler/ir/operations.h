// The operations of the IR, in one table that the printer, the reader and the passes all consult.
#pragma once

#include <stdbool.h>
#include <stdint.h>

enum {
    HAS_RESULT = 1 << 0, // it defines a value
    FLOATING = 1 << 1,   // it belongs to no block, and is written in place of its name
    PURE = 1 << 2,       // it depends on its operands alone and cannot fail, so it may run anywhere
    COMMUTATIVE = 1 << 3, // its operands may be exchanged
    COMPARES = 1 << 4,    // it gives 0 or 1
    SIDE_EFFECT = 1 << 5, // it must run even if its result is unused
    TERMINATOR = 1 << 6,  // it is the last instruction of its block
    DIVIDES = 1 << 7,     // it gives a quotient or a remainder
    UNSIGNED = 1 << 8,    // it compares without a sign
    READS = 1 << 9,       // memory that may change, within an object that it names
    WRITES = 1 << 10,     // likewise
    ARITHMETIC = HAS_RESULT | PURE,
    COMPARISON = ARITHMETIC | COMPARES,
    VARIADIC = -1,
};

// clang-format off
// name, text, number of operands, properties
#define IR_OPERATIONS(X)                                                                           \
    X(CONSTANT, "constant", 0, HAS_RESULT | FLOATING)                                              \
    X(ADDRESS, "address", 0, HAS_RESULT | FLOATING) /* of `object`, plus `constant` */             \
    /* the static link that inner routines are given */                                            \
    X(FRAME, "frame", 0, HAS_RESULT | FLOATING)                                                    \
    /* once laid out: their base, plus `constant` */                                               \
    X(GLOBALS, "globals", 0, HAS_RESULT | FLOATING)                                                \
    X(STACK, "stack", 0, HAS_RESULT | FLOATING) /* likewise, the stack pointer plus `constant` */  \
    X(PARAMETER, "parameter", 0, HAS_RESULT) /* number `constant` */                               \
    X(PHI, "phi", VARIADIC, HAS_RESULT) /* an operand for each predecessor */                      \
    X(ADD, "add", 2, ARITHMETIC | COMMUTATIVE)                                                     \
    X(SUBTRACT, "subtract", 2, ARITHMETIC)                                                         \
    X(MULTIPLY, "multiply", 2, ARITHMETIC | COMMUTATIVE)                                           \
    X(MULTIPLY_HIGH, "multiply_high", 2, ARITHMETIC | COMMUTATIVE)                                 \
    X(MULTIPLY_HIGH_UNSIGNED, "multiply_high_unsigned", 2, ARITHMETIC | COMMUTATIVE)               \
    X(DIVIDE, "divide", 2, ARITHMETIC | DIVIDES) /* by zero, a division gives any value */         \
    X(REMAINDER, "remainder", 2, ARITHMETIC | DIVIDES)                                             \
    X(DIVIDE_NATURAL, "divide_natural", 2, ARITHMETIC | DIVIDES) /* on operands from 0 up */       \
    X(REMAINDER_NATURAL, "remainder_natural", 2, ARITHMETIC | DIVIDES)                             \
    X(AND, "and", 2, ARITHMETIC | COMMUTATIVE)                                                     \
    X(SHIFT_LEFT, "shift_left", 2, ARITHMETIC) /* shifts are by constants */                       \
    X(SHIFT_RIGHT, "shift_right", 2, ARITHMETIC)                                                   \
    X(SHIFT_RIGHT_UNSIGNED, "shift_right_unsigned", 2, ARITHMETIC)                                 \
    X(EQUAL, "equal", 2, COMPARISON | COMMUTATIVE)                                                 \
    X(NOT_EQUAL, "not_equal", 2, COMPARISON | COMMUTATIVE)                                         \
    X(LESS, "less", 2, COMPARISON)                                                                 \
    X(GREATER_EQUAL, "greater_equal", 2, COMPARISON)                                               \
    X(GREATER, "greater", 2, COMPARISON)                                                           \
    X(LESS_EQUAL, "less_equal", 2, COMPARISON)                                                     \
    X(BELOW, "below", 2, COMPARISON | UNSIGNED)                                                    \
    X(ABOVE_EQUAL, "above_equal", 2, COMPARISON | UNSIGNED)                                        \
    X(ABOVE, "above", 2, COMPARISON | UNSIGNED)                                                    \
    X(BELOW_EQUAL, "below_equal", 2, COMPARISON | UNSIGNED)                                        \
    X(SELECT, "select", 3, ARITHMETIC) /* condition, value if it holds, value if not */            \
    X(OUTER, "outer", 1, ARITHMETIC) /* the address of `object` in that frame */                   \
    X(LENGTH, "length", 1, HAS_RESULT) /* loads a word that never changes */                       \
    X(LOAD, "load", 1, HAS_RESULT | READS) /* at the address plus `constant` */                    \
    X(STORE, "store", 2, SIDE_EFFECT | WRITES) /* likewise: address, value */                      \
    X(COPY, "copy", 2, SIDE_EFFECT | READS | WRITES) /* `constant` bytes, `source` to `object` */  \
    X(CLEAR, "clear", 1, SIDE_EFFECT | WRITES) /* `constant` bytes of `object` */                  \
    X(ALLOCATE, "allocate", 1, HAS_RESULT | SIDE_EFFECT) /* that many bytes of the heap */         \
    X(CALL, "call", VARIADIC, HAS_RESULT | SIDE_EFFECT)                                            \
    X(BUILTIN, "builtin", VARIADIC, HAS_RESULT | SIDE_EFFECT) /* the CoreBuiltin `constant` */     \
    /* unless the first operand holds, the CoreFault `constant` */                                 \
    X(CHECK, "check", 3, SIDE_EFFECT)                                                              \
    X(STATEMENT, "statement", 0, SIDE_EFFECT) /* where a debugger stops */                         \
    X(JUMP, "jump", 0, SIDE_EFFECT | TERMINATOR)                                                   \
    /* to the first successor if the operand is not 0 */                                           \
    X(BRANCH, "branch", 1, SIDE_EFFECT | TERMINATOR)                                               \
    X(RETURN, "return", 1, SIDE_EFFECT | TERMINATOR)                                               \
    X(UNREACHABLE, "unreachable", 0, SIDE_EFFECT | TERMINATOR)
// clang-format on

typedef enum {
#define X(name, text, operands, properties) IR_##name,
    IR_OPERATIONS(X)
#undef X
        IR_OPERATION_COUNT
} IrOperation;

typedef struct {
    const char *name;
    int8_t operand_count;
    uint16_t properties;
} OperationFacts;

extern const OperationFacts ir_operations[IR_OPERATION_COUNT];

static inline bool operation_has(IrOperation operation, uint16_t property) {
    return ir_operations[operation].properties & property;
}

// The comparison that holds when this one does not. The table lists them in pairs of opposites.
static inline IrOperation operation_negated(IrOperation comparison) {
    return IR_EQUAL + ((comparison - IR_EQUAL) ^ 1);
}

// The operation that gives the same with its operands exchanged.
IrOperation operation_swapped(IrOperation operation);
// For an order, the same one on numbers with a sign, or without; otherwise the same.
IrOperation operation_signed(IrOperation comparison);
IrOperation operation_unsigned(IrOperation comparison);
// For a strict comparison, the one that also allows equality; otherwise the same.
IrOperation operation_weakened(IrOperation comparison);
// The result of a pure operation on two words.
int32_t operation_evaluate(IrOperation operation, int32_t left, int32_t right);

static inline int32_t wrapping_add(int32_t left, int32_t right) {
    return (int32_t)((uint32_t)left + (uint32_t)right);
}

static inline int32_t wrapping_subtract(int32_t left, int32_t right) {
    return (int32_t)((uint32_t)left - (uint32_t)right);
}

static inline int32_t wrapping_multiply(int32_t left, int32_t right) {
    return (int32_t)((uint32_t)left * (uint32_t)right);
}

static inline int32_t wrapping_negate(int32_t value) {
    return wrapping_subtract(0, value);
}

static inline bool is_power_of_two(uint32_t value) {
    return value != 0 && (value & (value - 1)) == 0;
}

// Whether an instruction of the target can hold the number as an offset or a signed operand.
static inline bool fits_immediate(int64_t value) {
    return value >= INT16_MIN && value <= INT16_MAX;
}
