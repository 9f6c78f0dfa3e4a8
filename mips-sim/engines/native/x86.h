// Just enough of an x86-64 assembler. An X86 collects code in its arena.
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "base/vector.h"

// clang-format off
typedef enum {
    RAX, RCX, RDX, RBX, RSP, RBP, RSI, RDI, R8, R9, R10, R11, R12, R13, R14, R15,
    X86_REGISTER_COUNT, NO_REGISTER = X86_REGISTER_COUNT,
    XMM0 = 0, XMM1 = 1, // the same numbers name the SSE registers
} X86Register;

typedef enum {
    IF_OVERFLOW, IF_NO_OVERFLOW, IF_BELOW, IF_NOT_BELOW, IF_EQUAL, IF_NOT_EQUAL,
    IF_NOT_ABOVE, IF_ABOVE, IF_NEGATIVE, IF_NOT_NEGATIVE, IF_UNORDERED, IF_ORDERED,
    IF_LESS, IF_NOT_LESS, IF_NOT_GREATER, IF_GREATER,
} X86Condition;

// An opcode is its last byte, with flags for the bytes that come before.
enum {
    X86_ESCAPE = 1 << 8, // 0f
    X86_WIDE = 1 << 9,   // works on 64 bits
    X86_BYTE = 1 << 10,  // names a byte register
    X86_PREFIX_66 = 0x66 << 16, X86_SINGLE = 0xf3 << 16, X86_DOUBLE = 0xf2 << 16,
};

typedef enum {
    // register = register OPERATION operand. The first seven also take a constant.
    X86_ADD = 0x03, X86_OR = 0x0b, X86_AND = 0x23, X86_SUB = 0x2b, X86_XOR = 0x33, X86_CMP = 0x3b,
    X86_LOAD = 0x8b, X86_LEA = 0x8d, X86_IMUL = X86_ESCAPE | 0xaf,
    X86_LOAD_SIGNED_32 = X86_WIDE | 0x63,
    X86_LOAD_SIGNED_16 = X86_ESCAPE | 0xbf, X86_LOAD_SIGNED_8 = X86_ESCAPE | X86_BYTE | 0xbe,
    X86_LOAD_UNSIGNED_16 = X86_ESCAPE | 0xb7, X86_LOAD_UNSIGNED_8 = X86_ESCAPE | X86_BYTE | 0xb6,
    X86_BIT_SCAN_REVERSE = X86_ESCAPE | 0xbd,
    X86_MOVE_IF = X86_ESCAPE | 0x40, // plus a condition
    // operand = operand OPERATION register
    X86_STORE = 0x89, X86_STORE_16 = X86_PREFIX_66 | 0x89, X86_STORE_8 = X86_BYTE | 0x88,
    X86_ADD_TO = 0x01, X86_SUB_FROM = 0x29, X86_XOR_INTO = 0x31,
    // These want X86_SINGLE or X86_DOUBLE.
    SSE_LOAD = X86_ESCAPE | 0x10, SSE_STORE = X86_ESCAPE | 0x11, SSE_SQRT = X86_ESCAPE | 0x51,
    SSE_ADD = X86_ESCAPE | 0x58, SSE_MUL = X86_ESCAPE | 0x59, SSE_SUB = X86_ESCAPE | 0x5c,
    SSE_DIV = X86_ESCAPE | 0x5e, SSE_CHANGE_PRECISION = X86_ESCAPE | 0x5a,
    SSE_TRUNCATE = X86_ESCAPE | 0x2c, SSE_ROUND = X86_ESCAPE | 0x2d,
    SSE_FROM_INTEGER = X86_ESCAPE | 0x2a,
    // These do not.
    SSE_COPY = X86_ESCAPE | 0x28, SSE_INTERLEAVE = X86_ESCAPE | 0x14,
    SSE_SHUFFLE = X86_PREFIX_66 | X86_ESCAPE | 0x70,
    SSE_COMPARE_SINGLE = X86_ESCAPE | 0x2e, SSE_COMPARE_DOUBLE = X86_PREFIX_66 | X86_ESCAPE | 0x2e,
    SSE_INTEGER_TO_SINGLE = X86_ESCAPE | 0x5b, SSE_INTEGER_TO_DOUBLE = X86_SINGLE | X86_ESCAPE | 0xe6,
    SSE_FROM_GENERAL = X86_PREFIX_66 | X86_ESCAPE | 0x6e,
    SSE_TO_GENERAL = X86_PREFIX_66 | X86_ESCAPE | 0x7e,
} X86Opcode;

// Instructions of one operand share opcodes, and are told apart where the register would be.
typedef enum { X86_NOT = 2, X86_NEGATE = 3, X86_DIVIDE = 6, X86_DIVIDE_SIGNED = 7 } X86Unary;
typedef enum {
    X86_ROTATE_LEFT = 0, X86_ROTATE_RIGHT = 1,
    X86_SHIFT_LEFT = 4, X86_SHIFT_RIGHT = 5, X86_SHIFT_SIGNED = 7,
} X86Shift;
typedef enum { X86_CLEAR_BIT = 6, X86_FLIP_BIT = 7 } X86BitChange;
// Instructions of one byte.
enum { X86_RETURN = 0xc3, X86_EXTEND_SIGN_TO_EDX = 0x99 };
// clang-format on

// A register, or the memory at `base` + `index` + `offset`.
typedef struct {
    bool is_memory;
    X86Register base, index;
    int32_t offset;
} X86Operand;

typedef uint32_t X86Label; // never 0

typedef struct {
    uint32_t position; // of four bytes that are to hold the distance from their own end
    X86Label label;
} X86Reference;

// Zero but for these two fields, an X86 is ready for use.
typedef struct {
    Arena *arena;
    uint32_t origin; // where the code will stand in the executable memory; offsets count from there
    VECTOR(uint8_t) bytes;
    VECTOR(uint32_t) labels;
    VECTOR(X86Reference) references;
} X86;

static inline X86Operand x86_register(X86Register number) {
    return (X86Operand){false, number, NO_REGISTER, 0};
}

static inline X86Operand x86_memory(X86Register base, int32_t offset) {
    return (X86Operand){true, base, NO_REGISTER, offset};
}

static inline bool x86_is(X86Operand operand, X86Register number) {
    return !operand.is_memory && operand.base == number;
}

static inline X86Condition x86_opposite(X86Condition condition) {
    return condition ^ 1;
}

static inline uint32_t x86_offset(const X86 *x86) {
    return x86->origin + x86->bytes.count;
}

void x86_bytes(X86 *x86, uint64_t value, uint32_t count);
void x86_emit(X86 *x86, uint32_t opcode, X86Register number, X86Operand operand);
// The same with the memory at a label as the operand.
void x86_emit_at_label(X86 *x86, uint32_t opcode, X86Register number, X86Label label);
void x86_with_constant(X86 *x86, uint32_t opcode, X86Operand operand, int32_t constant);
void x86_test_low_byte(X86 *x86, X86Operand operand, uint8_t mask);
void x86_unary(X86 *x86, X86Unary operation, X86Operand operand);
// `flags` is 0 or X86_WIDE.
void x86_shift(X86 *x86, uint32_t flags, X86Shift shift, X86Register number, uint8_t count);
void x86_shift_by_cl(X86 *x86, X86Shift shift, X86Register number);
void x86_swap_bytes(X86 *x86, X86Register number);
void x86_change_bit(X86 *x86, X86BitChange change, X86Register number, uint8_t bit);
void x86_set_byte_if(X86 *x86, X86Condition condition, X86Operand operand);
void x86_push(X86 *x86, X86Register number);
void x86_push_constant(X86 *x86, int32_t constant);
void x86_pop(X86 *x86, X86Register number);
// Pads with instructions that do nothing.
void x86_align(X86 *x86, uint32_t alignment);

X86Label x86_new_label(X86 *x86);
X86Label x86_label_at(X86 *x86, uint32_t offset);
void x86_place(X86 *x86, X86Label label);
void x86_place_at(X86 *x86, X86Label label, uint32_t offset);
uint32_t x86_label_offset(const X86 *x86, X86Label label);
void x86_jump(X86 *x86, X86Label label);
void x86_jump_if(X86 *x86, X86Condition condition, X86Label label);
void x86_jump_indirect(X86 *x86, X86Operand operand);
void x86_call(X86 *x86, X86Label label);
// Fills in every reference, once all the labels are placed.
void x86_finish(X86 *x86);
