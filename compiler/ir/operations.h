// The operations of the IR, in one table that the printer, the reader and the passes all consult.
#pragma once

#include <stdbool.h>
#include <stdint.h>

enum {
    GIVES = 1 << 0,    // a result
    FLOATS = 1 << 1,   // it belongs to no block, and is written in place of its name
    PURE = 1 << 2,     // it depends on its operands alone and cannot fail, so it may run anywhere
    COMMUTES = 1 << 3, // its operands may be exchanged
    COMPARES = 1 << 4, // it gives 0 or 1
    ACTS = 1 << 5,     // it must run even if nothing uses its result
    ENDS = 1 << 6,     // it is the last instruction of its block
    DIVIDES = 1 << 7,  // it gives a quotient or a remainder
    UNSIGNED = 1 << 8, // it compares without a sign
    READS = 1 << 9,    // memory that may change, within an object that it names
    WRITES = 1 << 10,  // likewise
    ARITHMETIC = GIVES | PURE,
    COMPARISON = ARITHMETIC | COMPARES,
    VARIADIC = -1,
};

// name, text, number of operands, properties
#define IR_OPERATIONS(X)                                                                           \
    X(CONSTANT, "constant", 0, GIVES | FLOATS)                                                     \
    X(ADDRESS, "address", 0, GIVES | FLOATS) /* of `object`, plus `constant` */                    \
    X(FRAME, "frame", 0, GIVES | FLOATS)     /* the static link that inner routines are given */   \
    X(GLOBALS, "globals", 0, GIVES | FLOATS) /* once laid out: their base, plus `constant` */      \
    X(STACK, "stack", 0, GIVES | FLOATS)     /* likewise, the stack pointer plus `constant` */     \
    X(PARAMETER, "parameter", 0, GIVES)      /* number `constant` */                               \
    X(PHI, "phi", VARIADIC, GIVES)           /* an operand for each predecessor */                 \
    X(ADD, "add", 2, ARITHMETIC | COMMUTES)                                                        \
    X(SUBTRACT, "subtract", 2, ARITHMETIC)                                                         \
    X(MULTIPLY, "multiply", 2, ARITHMETIC | COMMUTES)                                              \
    X(MULTIPLY_HIGH, "multiply_high", 2, ARITHMETIC | COMMUTES)                                    \
    X(MULTIPLY_HIGH_UNSIGNED, "multiply_high_unsigned", 2, ARITHMETIC | COMMUTES)                  \
    X(DIVIDE, "divide", 2, ARITHMETIC | DIVIDES) /* by zero, a division gives any value */         \
    X(REMAINDER, "remainder", 2, ARITHMETIC | DIVIDES)                                             \
    X(DIVIDE_NATURAL, "divide_natural", 2, ARITHMETIC | DIVIDES) /* on operands from 0 up */       \
    X(REMAINDER_NATURAL, "remainder_natural", 2, ARITHMETIC | DIVIDES)                             \
    X(AND, "and", 2, ARITHMETIC | COMMUTES)                                                        \
    X(SHIFT_LEFT, "shift_left", 2, ARITHMETIC) /* shifts are by constants */                       \
    X(SHIFT_RIGHT, "shift_right", 2, ARITHMETIC)                                                   \
    X(SHIFT_RIGHT_UNSIGNED, "shift_right_unsigned", 2, ARITHMETIC)                                 \
    X(EQUAL, "equal", 2, COMPARISON | COMMUTES)                                                    \
    X(NOT_EQUAL, "not_equal", 2, COMPARISON | COMMUTES)                                            \
    X(LESS, "less", 2, COMPARISON)                                                                 \
    X(GREATER_EQUAL, "greater_equal", 2, COMPARISON)                                               \
    X(GREATER, "greater", 2, COMPARISON)                                                           \
    X(LESS_EQUAL, "less_equal", 2, COMPARISON)                                                     \
    X(BELOW, "below", 2, COMPARISON | UNSIGNED)                                                    \
    X(ABOVE_EQUAL, "above_equal", 2, COMPARISON | UNSIGNED)                                        \
    X(ABOVE, "above", 2, COMPARISON | UNSIGNED)                                                    \
    X(BELOW_EQUAL, "below_equal", 2, COMPARISON | UNSIGNED)                                        \
    X(SELECT, "select", 3, ARITHMETIC)        /* condition, value if it holds, value if not */     \
    X(OUTER, "outer", 1, ARITHMETIC)          /* the address of `object` in that frame */          \
    X(LENGTH, "length", 1, GIVES)             /* loads a word that never changes */                \
    X(LOAD, "load", 1, GIVES | READS)         /* at the address plus `constant` */                 \
    X(STORE, "store", 2, ACTS | WRITES)       /* likewise: address, value */                       \
    X(COPY, "copy", 2, ACTS | READS | WRITES) /* `constant` bytes, `source` to `object` */         \
    X(CLEAR, "clear", 1, ACTS | WRITES)       /* `constant` bytes of `object` */                   \
    X(ALLOCATE, "allocate", 1, GIVES | ACTS)  /* that many bytes of the heap */                    \
    X(CALL, "call", VARIADIC, GIVES | ACTS)                                                        \
    X(BUILTIN, "builtin", VARIADIC, GIVES | ACTS) /* the CoreBuiltin `constant` */                 \
    X(CHECK, "check", 3, ACTS) /* unless the first operand holds, the CoreFault `constant` */      \
    X(STATEMENT, "statement", 0, ACTS) /* where a debugger stops */                                \
    X(JUMP, "jump", 0, ACTS | ENDS)                                                                \
    X(BRANCH, "branch", 1, ACTS | ENDS) /* to the first successor if the operand is not 0 */       \
    X(RETURN, "return", 1, ACTS | ENDS)                                                            \
    X(UNREACHABLE, "unreachable", 0, ACTS | ENDS)

typedef enum {
#define X(name, text, operands, properties) IR_##name,
    IR_OPERATIONS(X)
#undef X
        IR_OPERATION_COUNT
} Operation;

typedef struct {
    const char *name;
    int8_t operand_count;
    uint16_t properties;
} OperationFacts;

extern const OperationFacts ir_operations[IR_OPERATION_COUNT];

static inline bool operation_has(Operation operation, uint16_t property) {
    return ir_operations[operation].properties & property;
}

// The comparison that holds when this one does not.
Operation operation_negated(Operation comparison);
// The operation that gives the same with its operands exchanged.
Operation operation_swapped(Operation operation);
// For an order, the same one on numbers with a sign, or without; otherwise the same.
Operation operation_signed(Operation comparison);
Operation operation_unsigned(Operation comparison);
// For a strict comparison, the one that also allows equality; otherwise the same.
Operation operation_weakened(Operation comparison);
// The result of a pure operation on two words.
int32_t operation_evaluate(Operation operation, int32_t left, int32_t right);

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
