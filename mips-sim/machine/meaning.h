// What each common instruction does, written once. `machine_step` and the interpreter both run the
// functions that these tables turn into. The few that need more of the machine are in step.c.
#pragma once

#include <math.h>

#include "mips-sim/machine/instruction.h"
#include "mips-sim/machine/registers.h"
#include "mips-sim/machine/rounding.h"

// With a sanitizer's checks in each of its handlers, the interpreter would take minutes to compile.
#ifdef SANITIZED
#define ALWAYS_INLINE static __attribute__((noinline, unused))
#else
#define ALWAYS_INLINE static inline __attribute__((always_inline))
#endif

// The values of an instruction's two general source registers, which an engine may have at hand.
typedef struct {
    uint32_t s, t;
} SourceValues;

ALWAYS_INLINE SourceValues sources_of(const Registers *registers, const Operands *operands) {
    return (SourceValues){registers->general[operands->s], registers->general[operands->t]};
}

// The vocabulary of the tables, which is the manual's: K is the constant.
#define D (registers->general[operands->d])
#define S (sources.s)
#define T (sources.t)
#define K (operands->constant)
#define SIGNED(value) ((int32_t)(value))
#define PRODUCT (registers->product)
#define SIGNED_PRODUCT ((uint64_t)((int64_t)SIGNED(S) * SIGNED(T)))
#define UNSIGNED_PRODUCT ((uint64_t)S * T)
#define CONDITION (registers->conditions[operands->flag])
#define BITS(field) (registers->floats[operands->field])
#define PAIR(field) registers_pair(registers, operands->field)
#define SINGLE(field) registers_single(registers, operands->field)
#define DOUBLE(field) registers_double(registers, operands->field)
#define SET_PAIR(field, bits) registers_set_pair(registers, operands->field, bits)
#define SET_SINGLE(value) registers_set_single(registers, operands->d, value)
#define SET_DOUBLE(value) registers_set_double(registers, operands->d, value)
#define NEGATE(field) (BITS(field) ^= UINT32_C(1) << 31)
// Floating point is the host's, to the nearest, unless there is a `rounding`: see float_control.h.
#define FORMAT_OF(value) ((FloatFormat)sizeof(value))
// NOLINTBEGIN(bugprone-macro-parentheses): an operator cannot stand in parentheses.
#define REAL(left, sign, right)                                                                    \
    (rounding                                                                                      \
         ? (__typeof__(right))rounded_arithmetic(rounding, FORMAT_OF(right), left, *#sign, right)  \
         : (left)sign(right))
// NOLINTEND(bugprone-macro-parentheses)
#define ROOT(value)                                                                                \
    (rounding ? (__typeof__(value))rounded_square_root(rounding, FORMAT_OF(value), value)          \
              : _Generic(value, float                                                              \
                         : sqrtf, double                                                           \
                         : sqrt)(value))
#define NARROWED(value) (rounding ? rounded_to_single(rounding, value) : (float)(value))
#define WORD(value, mode) to_word(rounding, value, mode)
#define CURRENT_MODE (rounding ? rounding->mode : ROUND_TO_NEAREST)
// Before release 6 a product is rounded before it is added, so the host must not fuse the two.
#define UNFUSED(value) ((volatile __typeof__(value)){value})
#define MULTIPLY_THEN(sign, FORMAT) REAL(UNFUSED(REAL(FORMAT(s), *, FORMAT(t))), sign, FORMAT(flag))
#define TRAP_IF(condition)                                                                         \
    if (condition)                                                                                 \
    return false
#define CHECKED(operation, right)                                                                  \
    int32_t result;                                                                                \
    TRAP_IF(__builtin_##operation##_overflow(SIGNED(S), SIGNED(right), &result));                  \
    D = result

// clang-format off
#define INTEGER_COMPUTATIONS(X)                                                                    \
    X(ADD,   CHECKED(add, T))                                                                      \
    X(ADDI,  CHECKED(add, K))                                                                      \
    X(SUB,   CHECKED(sub, T))                                                                      \
    X(ADDU,  D = S + T)                                                                            \
    X(ADDIU, D = S + K)                                                                            \
    X(SUBU,  D = S - T)                                                                            \
    X(AND,   D = S & T)                                                                            \
    X(ANDI,  D = S & K)                                                                            \
    X(OR,    D = S | T)                                                                            \
    X(ORI,   D = S | K)                                                                            \
    X(XOR,   D = S ^ T)                                                                            \
    X(XORI,  D = S ^ K)                                                                            \
    X(NOR,   D = ~(S | T))                                                                         \
    X(SLT,   D = SIGNED(S) < SIGNED(T))                                                            \
    X(SLTI,  D = SIGNED(S) < SIGNED(K))                                                            \
    X(SLTU,  D = S < T)                                                                            \
    X(SLTIU, D = S < K)                                                                            \
    X(MOVZ,  D = chosen(T == 0, S, D))                                                             \
    X(MOVN,  D = chosen(T != 0, S, D))                                                             \
    X(SLL,   D = T << K)                                                                           \
    X(SRL,   D = T >> K)                                                                           \
    X(SRA,   D = SIGNED(T) >> K)                                                                   \
    X(ROTR,  D = rotated_right(T, K))                                                              \
    X(SLLV,  D = T << S % 32)                                                                      \
    X(SRLV,  D = T >> S % 32)                                                                      \
    X(SRAV,  D = SIGNED(T) >> S % 32)                                                              \
    X(ROTRV, D = rotated_right(T, S % 32))                                                         \
    X(CLZ,   D = leading_zeros(S))                                                                 \
    X(CLO,   D = leading_zeros(~S))                                                                \
    X(EXT,   D = S >> operands->flag & K)                                                          \
    X(INS,   D = (T & ~K) | (S << operands->flag & K))                                             \
    X(WSBH,  D = rotated_right(__builtin_bswap32(T), 16))                                          \
    X(SEB,   D = sign_extended(T, 8))                                                              \
    X(SEH,   D = sign_extended(T, 16))                                                             \
    X(MUL,   D = (uint32_t)(PRODUCT = SIGNED_PRODUCT))                                             \
    X(MULT,  PRODUCT = SIGNED_PRODUCT)                                                             \
    X(MULTU, PRODUCT = UNSIGNED_PRODUCT)                                                           \
    X(MADD,  PRODUCT += SIGNED_PRODUCT)                                                            \
    X(MADDU, PRODUCT += UNSIGNED_PRODUCT)                                                          \
    X(MSUB,  PRODUCT -= SIGNED_PRODUCT)                                                            \
    X(MSUBU, PRODUCT -= UNSIGNED_PRODUCT)                                                          \
    X(DIV,   if (T) PRODUCT = signed_division(SIGNED(S), SIGNED(T)))                               \
    X(DIVU,  if (T) PRODUCT = joined(S % T, S / T))                                                \
    X(MFHI,  D = (uint32_t)(PRODUCT >> 32))                                                        \
    X(MFLO,  D = (uint32_t)PRODUCT)                                                                \
    X(MTHI,  PRODUCT = joined(S, (uint32_t)PRODUCT))                                               \
    X(MTLO,  PRODUCT = joined((uint32_t)(PRODUCT >> 32), S))                                       \
    X(TEQ,   TRAP_IF(S == T))                                                                      \
    X(TEQI,  TRAP_IF(S == K))                                                                      \
    X(TNE,   TRAP_IF(S != T))                                                                      \
    X(TNEI,  TRAP_IF(S != K))                                                                      \
    X(TLT,   TRAP_IF(SIGNED(S) < SIGNED(T)))                                                       \
    X(TLTI,  TRAP_IF(SIGNED(S) < SIGNED(K)))                                                       \
    X(TLTU,  TRAP_IF(S < T))                                                                       \
    X(TLTIU, TRAP_IF(S < K))                                                                       \
    X(TGE,   TRAP_IF(SIGNED(S) >= SIGNED(T)))                                                      \
    X(TGEI,  TRAP_IF(SIGNED(S) >= SIGNED(K)))                                                      \
    X(TGEU,  TRAP_IF(S >= T))                                                                      \
    X(TGEIU, TRAP_IF(S >= K))

// These copy bits: they never round, and leave FCSR alone.
#define FLOAT_MOVES(X)                                                                             \
    X(MFC1,   D = BITS(s))                                                                         \
    X(MTC1,   BITS(s) = T)                                                                         \
    X(MFHC1,  D = BITS(s + 1))                                                                     \
    X(MTHC1,  BITS(s + 1) = T)                                                                     \
    X(MOVF,   D = chosen(!CONDITION, S, D))                                                        \
    X(MOVT,   D = chosen(CONDITION, S, D))                                                         \
    X(MOV_S,  BITS(d) = BITS(s))                                                                   \
    X(ABS_S,  BITS(d) = BITS(s) & INT32_MAX)                                                       \
    X(NEG_S,  BITS(d) = BITS(s) ^ UINT32_C(1) << 31)                                               \
    X(MOVF_S, if (!CONDITION) BITS(d) = BITS(s))                                                   \
    X(MOVT_S, if (CONDITION) BITS(d) = BITS(s))                                                    \
    X(MOVZ_S, if (T == 0) BITS(d) = BITS(s))                                                       \
    X(MOVN_S, if (T != 0) BITS(d) = BITS(s))                                                       \
    X(MOV_D,  SET_PAIR(d, PAIR(s)))                                                                \
    X(ABS_D,  SET_PAIR(d, PAIR(s) & INT64_MAX))                                                    \
    X(NEG_D,  SET_PAIR(d, PAIR(s) ^ UINT64_C(1) << 63))                                            \
    X(MOVF_D, if (!CONDITION) SET_PAIR(d, PAIR(s)))                                                \
    X(MOVT_D, if (CONDITION) SET_PAIR(d, PAIR(s)))                                                 \
    X(MOVZ_D, if (T == 0) SET_PAIR(d, PAIR(s)))                                                    \
    X(MOVN_D, if (T != 0) SET_PAIR(d, PAIR(s)))

#define FLOAT_COMPUTATIONS(X)                                                                      \
    X(ADD_S,     SET_SINGLE(REAL(SINGLE(s), +, SINGLE(t))))                                        \
    X(SUB_S,     SET_SINGLE(REAL(SINGLE(s), -, SINGLE(t))))                                        \
    X(MUL_S,     SET_SINGLE(REAL(SINGLE(s), *, SINGLE(t))))                                        \
    X(DIV_S,     SET_SINGLE(REAL(SINGLE(s), /, SINGLE(t))))                                        \
    X(SQRT_S,    SET_SINGLE(ROOT(SINGLE(s))))                                                      \
    X(RECIP_S,   SET_SINGLE(REAL(1, /, SINGLE(s))))                                                \
    X(RSQRT_S,   SET_SINGLE(REAL(1, /, ROOT(SINGLE(s)))))                                          \
    X(MADD_S,    SET_SINGLE(MULTIPLY_THEN(+, SINGLE)))                                             \
    X(MSUB_S,    SET_SINGLE(MULTIPLY_THEN(-, SINGLE)))                                             \
    X(NMADD_S,   SET_SINGLE(MULTIPLY_THEN(+, SINGLE)); NEGATE(d))                                  \
    X(NMSUB_S,   SET_SINGLE(MULTIPLY_THEN(-, SINGLE)); NEGATE(d))                                  \
    X(CVT_S_D,   SET_SINGLE(NARROWED(DOUBLE(s))))                                                  \
    X(CVT_S_W,   SET_SINGLE(NARROWED(SIGNED(BITS(s)))))                                            \
    X(ADD_D,     SET_DOUBLE(REAL(DOUBLE(s), +, DOUBLE(t))))                                        \
    X(SUB_D,     SET_DOUBLE(REAL(DOUBLE(s), -, DOUBLE(t))))                                        \
    X(MUL_D,     SET_DOUBLE(REAL(DOUBLE(s), *, DOUBLE(t))))                                        \
    X(DIV_D,     SET_DOUBLE(REAL(DOUBLE(s), /, DOUBLE(t))))                                        \
    X(SQRT_D,    SET_DOUBLE(ROOT(DOUBLE(s))))                                                      \
    X(RECIP_D,   SET_DOUBLE(REAL(1, /, DOUBLE(s))))                                                \
    X(RSQRT_D,   SET_DOUBLE(REAL(1, /, ROOT(DOUBLE(s)))))                                          \
    X(MADD_D,    SET_DOUBLE(MULTIPLY_THEN(+, DOUBLE)))                                             \
    X(MSUB_D,    SET_DOUBLE(MULTIPLY_THEN(-, DOUBLE)))                                             \
    X(NMADD_D,   SET_DOUBLE(MULTIPLY_THEN(+, DOUBLE)); NEGATE(d + 1))                              \
    X(NMSUB_D,   SET_DOUBLE(MULTIPLY_THEN(-, DOUBLE)); NEGATE(d + 1))                              \
    X(CVT_D_S,   SET_DOUBLE(SINGLE(s)))                                                            \
    X(CVT_D_W,   SET_DOUBLE(SIGNED(BITS(s))))                                                      \
    X(ROUND_W_S, BITS(d) = WORD(SINGLE(s), ROUND_TO_NEAREST))                                      \
    X(TRUNC_W_S, BITS(d) = WORD(SINGLE(s), ROUND_TOWARD_ZERO))                                     \
    X(CEIL_W_S,  BITS(d) = WORD(SINGLE(s), ROUND_UP))                                              \
    X(FLOOR_W_S, BITS(d) = WORD(SINGLE(s), ROUND_DOWN))                                            \
    X(CVT_W_S,   BITS(d) = WORD(SINGLE(s), CURRENT_MODE))                                          \
    X(ROUND_W_D, BITS(d) = WORD(DOUBLE(s), ROUND_TO_NEAREST))                                      \
    X(TRUNC_W_D, BITS(d) = WORD(DOUBLE(s), ROUND_TOWARD_ZERO))                                     \
    X(CEIL_W_D,  BITS(d) = WORD(DOUBLE(s), ROUND_UP))                                              \
    X(FLOOR_W_D, BITS(d) = WORD(DOUBLE(s), ROUND_DOWN))                                            \
    X(CVT_W_D,   BITS(d) = WORD(DOUBLE(s), CURRENT_MODE))                                          \
    X(C_F_S,     CONDITION = compared(SINGLE(s), SINGLE(t), K))                                    \
    X(C_F_D,     CONDITION = compared(DOUBLE(s), DOUBLE(t), K))

#define COMPUTATIONS(X) INTEGER_COMPUTATIONS(X) FLOAT_MOVES(X) FLOAT_COMPUTATIONS(X)

// X(ID, size, meaning), where `bytes` are those at the effective address.
#define LOADS(X)                                                                                   \
    X(LB,   1, D = sign_extended(*bytes, 8))                                                       \
    X(LBU,  1, D = *bytes)                                                                         \
    X(LH,   2, D = sign_extended(bytes_get(bytes, 2), 16))                                         \
    X(LHU,  2, D = bytes_get(bytes, 2))                                                            \
    X(LW,   4, D = bytes_get(bytes, 4))                                                            \
    X(LWC1, 4, BITS(t) = bytes_get(bytes, 4))                                                      \
    X(LDC1, 8, SET_PAIR(t, bytes_get(bytes, 8)))

#define STORES(X)                                                                                  \
    X(SB,   1, bytes_put(bytes, 1, T))                                                             \
    X(SH,   2, bytes_put(bytes, 2, T))                                                             \
    X(SW,   4, bytes_put(bytes, 4, T))                                                             \
    X(SWC1, 4, bytes_put(bytes, 4, BITS(t)))                                                       \
    X(SDC1, 8, bytes_put(bytes, 8, PAIR(t)))

// X(ID, is a store, is left, meaning), where `bytes` are the aligned word around the address. `lwr`
// and `swr` pair the low bytes of a register with memory from the address to the end of its word;
// `lwl` and `swl` pair its high bytes with memory from the start of the word to the address.
#define PARTIAL_TRANSFERS(X)                                                                       \
    X(LWL, false, true,  D = merged_up(T, bytes_get(bytes, 4), shift))                             \
    X(LWR, false, false, D = merged_down(T, bytes_get(bytes, 4), shift))                           \
    X(SWL, true,  true,  bytes_put(bytes, 4, merged_down(bytes_get(bytes, 4), T, shift)))          \
    X(SWR, true,  false, bytes_put(bytes, 4, merged_up(bytes_get(bytes, 4), T, shift)))

// X(ID, when it goes to K).
#define BRANCHES(X)                                                                                \
    X(J,    true)                                                                                  \
    X(BEQ,  S == T)                                                                                \
    X(BNE,  S != T)                                                                                \
    X(BLEZ, SIGNED(S) <= 0)                                                                        \
    X(BGTZ, SIGNED(S) > 0)                                                                         \
    X(BLTZ, SIGNED(S) < 0)                                                                         \
    X(BGEZ, SIGNED(S) >= 0)                                                                        \
    X(BC1F, !CONDITION)                                                                            \
    X(BC1T, CONDITION)
// clang-format on

// The condition of a comparison has a bit for each relation that makes it true.
enum { COMPARE_UNORDERED = 1, COMPARE_EQUAL = 2, COMPARE_LESS = 4, COMPARE_SIGNALS = 8 };

static inline bool compared(double left, double right, uint32_t condition) {
    return condition & (isunordered(left, right) * COMPARE_UNORDERED |
                        (left == right) * COMPARE_EQUAL | isless(left, right) * COMPARE_LESS);
}

// Without a branch, which the host would often mispredict.
static inline uint32_t chosen(bool condition, uint32_t if_true, uint32_t if_false) {
    return if_false ^ ((if_true ^ if_false) & -(uint32_t)condition);
}

static inline uint32_t rotated_right(uint32_t value, uint32_t count) {
    return value >> count | value << (-count & 31);
}

// Each shifts `value`, and fills the bits that this empties from `old`.
static inline uint32_t merged_up(uint32_t old, uint32_t value, uint32_t shift) {
    return value << shift | (old & ~(UINT32_MAX << shift));
}

static inline uint32_t merged_down(uint32_t old, uint32_t value, uint32_t shift) {
    return value >> shift | (old & ~(UINT32_MAX >> shift));
}

static inline uint32_t leading_zeros(uint32_t value) {
    return value ? __builtin_clz(value) : 32;
}

static inline uint32_t sign_extended(uint32_t value, uint32_t width) {
    return SIGNED(value << (32 - width)) >> (32 - width);
}

static inline uint64_t joined(uint32_t hi, uint32_t lo) {
    return (uint64_t)hi << 32 | lo;
}

static inline uint64_t signed_division(int32_t dividend, int32_t divisor) {
    if (divisor == -1) // the host would trap on the most negative dividend
        return joined(0, -(uint32_t)dividend);
    return joined(dividend % divisor, dividend / divisor);
}

// What does not fit, a NaN included, gives the largest integer. The cast drops any fraction.
ALWAYS_INLINE uint32_t to_word(Rounding *rounding, double value, RoundingMode mode) {
    double whole = mode == ROUND_TO_NEAREST ? rint(value)
                   : mode == ROUND_UP       ? ceil(value)
                   : mode == ROUND_DOWN     ? floor(value)
                                            : value;
    bool fits = whole > INT32_MIN - 1.0 && whole < INT32_MAX + 1.0;
    int32_t word = fits ? (int32_t)whole : INT32_MAX;
    if (rounding)
        rounding->exceptions |= !fits ? FLOAT_INVALID : word != value ? FLOAT_INEXACT : 0;
    return word;
}

ALWAYS_INLINE uint64_t as_little_endian(uint64_t value) {
    return __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ ? value : __builtin_bswap64(value);
}

ALWAYS_INLINE uint64_t bytes_get(const uint8_t *bytes, size_t size) {
    uint64_t value = 0;
    memcpy(&value, bytes, size);
    return as_little_endian(value);
}

ALWAYS_INLINE void bytes_put(uint8_t *bytes, size_t size, uint64_t value) {
    value = as_little_endian(value);
    memcpy(bytes, &value, size);
}

ALWAYS_INLINE uint32_t effective_address(const Registers *registers, const Operands *operands) {
    return registers->general[operands->s] + registers->general[operands->flag] + K;
}

// NOLINTBEGIN(bugprone-macro-parentheses): a meaning is a statement.
// `compute_ID` gives false, and has changed nothing, if the instruction overflows or traps.
#define X(id, meaning)                                                                             \
    ALWAYS_INLINE bool compute_##id(Registers *registers, const Operands *operands,                \
                                    SourceValues sources) {                                        \
        Rounding *const rounding = NULL;                                                           \
        (void)registers, (void)operands, (void)sources, (void)rounding;                            \
        meaning;                                                                                   \
        return true;                                                                               \
    }
COMPUTATIONS(X)
#undef X

#define X(id, meaning)                                                                             \
    static inline void compute_rounded_##id(Registers *registers, const Operands *operands,        \
                                            Rounding *rounding) {                                  \
        (void)rounding;                                                                            \
        meaning;                                                                                   \
    }
FLOAT_COMPUTATIONS(X)
#undef X

#define X(id, size, meaning)                                                                       \
    ALWAYS_INLINE void transfer_##id(Registers *registers, const Operands *operands,               \
                                     SourceValues sources, uint8_t *bytes) {                       \
        (void)registers, (void)operands, (void)sources;                                            \
        meaning;                                                                                   \
    }
LOADS(X)
STORES(X)
#undef X

#define X(id, is_store, is_left, meaning)                                                          \
    ALWAYS_INLINE void transfer_##id(Registers *registers, const Operands *operands,               \
                                     SourceValues sources, uint8_t *bytes) {                       \
        uint32_t offset = (S + K) % 4, shift = 8 * ((is_left) ? 3 - offset : offset);              \
        (void)registers;                                                                           \
        meaning;                                                                                   \
    }
PARTIAL_TRANSFERS(X)
#undef X

#define X(id, condition)                                                                           \
    ALWAYS_INLINE bool is_taken_##id(const Registers *registers, const Operands *operands,         \
                                     SourceValues sources) {                                       \
        (void)registers, (void)operands, (void)sources;                                            \
        return condition;                                                                          \
    }
BRANCHES(X)
#undef X
// NOLINTEND(bugprone-macro-parentheses)

// For a branch or a jump.
static inline bool is_taken(const Registers *registers, const Instruction *instruction) {
    const Operands *operands = &instruction->operands;
    switch (instruction->opcode) {
#define X(id, condition)                                                                           \
    case ISA_##id: return is_taken_##id(registers, operands, sources_of(registers, operands));
        BRANCHES(X)
#undef X
    default: return true;
    }
}

#define MEANING_CASE(id, ...) case ISA_##id:

static inline bool is_float_computation(IsaOpcode opcode) {
    switch (opcode) {
        FLOAT_COMPUTATIONS(MEANING_CASE)
        return true;
    default: return false;
    }
}

#undef D
#undef S
#undef T
#undef K
#undef SIGNED
#undef PRODUCT
#undef CONDITION
#undef BITS
#undef NEGATE
#undef FORMAT_OF
#undef REAL
#undef ROOT
#undef NARROWED
#undef WORD
#undef CURRENT_MODE
#undef UNFUSED
#undef MULTIPLY_THEN
#undef PAIR
#undef SINGLE
#undef DOUBLE
