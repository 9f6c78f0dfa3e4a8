// The rules for floating point, in SSE. They serve only programs that never touch FCSR, so rounding
// is always to the nearest. MIPS and x86 make different NaNs: such a result is replaced.
//
// In these rules, `first` has the format of the source in it, X86_SINGLE or X86_DOUBLE.
#include "mips-sim/engines/native/translator.h"
#include "mips-sim/machine/meaning.h"

enum { SECOND_LANE = 0x55 };

static uint32_t format_of(const Rule *rule) {
    return rule->first >> 16 << 16;
}

static X86Operand location_of(uint32_t number) {
    return context_at(offsetof(CodeContext, registers.floats) + sizeof(uint32_t) * number);
}

// An odd register is the second lane of its pair's xmm.
static X86Register xmm_of(uint32_t number) {
    return FIRST_PAIR_XMM + number / 2;
}

X86Register translator_read_float(Translator *translator, uint32_t format, uint32_t number,
                                  X86Register scratch) {
    X86 *x86 = &translator->x86;
    if (number >= FLOATS_IN_XMM) {
        x86_emit(x86, format | SSE_LOAD, scratch, location_of(number));
    } else if (number % 2 != 0) {
        x86_emit(x86, SSE_SHUFFLE, scratch, x86_register(xmm_of(number)));
        x86_bytes(x86, SECOND_LANE, 1);
    } else {
        return xmm_of(number);
    }
    return scratch;
}

void translator_store_float(Translator *translator, uint32_t format, uint32_t number,
                            X86Register xmm) {
    uint32_t move = format == X86_DOUBLE ? SSE_COPY
                    : number % 2         ? SSE_INTERLEAVE
                                         : X86_SINGLE | SSE_LOAD;
    if (number >= FLOATS_IN_XMM)
        x86_emit(&translator->x86, format | SSE_STORE, xmm, location_of(number));
    else
        x86_emit(&translator->x86, move, xmm_of(number), x86_register(xmm));
}

static X86Register source(Translator *translator, const Operands *operands, const Rule *rule) {
    return translator_read_float(translator, format_of(rule), operands->s, XMM0);
}

static void source_to_xmm0(Translator *translator, const Operands *operands, const Rule *rule) {
    X86Register xmm = source(translator, operands, rule);
    if (xmm != XMM0)
        x86_emit(&translator->x86, SSE_COPY, XMM0, x86_register(xmm));
}

static uint32_t comparison_of(uint32_t format) {
    return format == X86_DOUBLE ? SSE_COMPARE_DOUBLE : SSE_COMPARE_SINGLE;
}

static void make_nan(Translator *translator, const Operands *operands, const Rule *rule) {
    (void)operands;
    translator_emit_with_constant(translator, X86_DOUBLE | SSE_LOAD, XMM0,
                                  rule->first == X86_DOUBLE ? QUIET_NAN_DOUBLE : QUIET_NAN_SINGLE);
}

// From xmm0.
static void store_result(Translator *translator, uint32_t format, const Operands *operands) {
    X86 *x86 = &translator->x86;
    x86_emit(x86, comparison_of(format), XMM0, x86_register(XMM0));
    x86_place(
        x86, translator_detour_if(translator, IF_UNORDERED, operands, (Rule){make_nan, format, 0}));
    translator_store_float(translator, format, operands->d, XMM0);
}

// xmm0 = xmm0 OPERATION the register of that number
static void combine(Translator *translator, uint32_t format, uint32_t operation, uint32_t number) {
    X86Register right = translator_read_float(translator, format, number, XMM1);
    x86_emit(&translator->x86, format | operation, XMM0, x86_register(right));
}

static void binary(Translator *translator, const Operands *operands, const Rule *rule) {
    source_to_xmm0(translator, operands, rule);
    combine(translator, format_of(rule), rule->first, operands->t);
    store_result(translator, format_of(rule), operands);
}

// `second` is the format of the result.
static void unary(Translator *translator, const Operands *operands, const Rule *rule) {
    source_to_xmm0(translator, operands, rule);
    x86_emit(&translator->x86, rule->first, XMM0, x86_register(XMM0));
    store_result(translator, rule->second, operands);
}

// Here `first` is the conversion, and `second` the format of the result.
static void from_word(Translator *translator, const Operands *operands, const Rule *rule) {
    X86Register word = translator_read_float(translator, X86_SINGLE, operands->s, XMM0);
    x86_emit(&translator->x86, rule->first, XMM0, x86_register(word));
    translator_store_float(translator, rule->second, operands->d, XMM0);
}

static void give_largest_word(Translator *translator, const Operands *operands, const Rule *rule) {
    (void)operands, (void)rule;
    x86_with_constant(&translator->x86, X86_LOAD, x86_register(RAX), INT32_MAX);
}

// Moves `rax` by one if the value is beyond it on that side.
static void step_toward(X86 *x86, uint32_t format, X86Register value, RoundingMode mode) {
    bool is_up = mode == ROUND_UP;
    x86_emit(x86, X86_XOR, RCX, x86_register(RCX));
    x86_emit(x86, SSE_FROM_GENERAL, XMM1,
             x86_register(RCX)); // else it would wait for its old value
    x86_emit(x86, format | X86_WIDE | SSE_FROM_INTEGER, XMM1, x86_register(RAX));
    x86_emit(x86, comparison_of(format), is_up ? value : XMM1, x86_register(is_up ? XMM1 : value));
    x86_set_byte_if(x86, IF_ABOVE, x86_register(RCX));
    x86_emit(x86, X86_WIDE | (is_up ? X86_ADD : X86_SUB), RAX, x86_register(RCX));
}

// `second` is the RoundingMode. The host converts to 64 bits, and gives their lowest number for
// what does not fit even there.
static void into_word(Translator *translator, const Operands *operands, const Rule *rule) {
    X86 *x86 = &translator->x86;
    X86Register value = source(translator, operands, rule);
    uint32_t conversion = rule->second == ROUND_TO_NEAREST ? SSE_ROUND : SSE_TRUNCATE;
    x86_emit(x86, rule->first | X86_WIDE | conversion, RAX, x86_register(value));
    if (rule->second == ROUND_UP || rule->second == ROUND_DOWN)
        step_toward(x86, rule->first, value, rule->second);
    x86_emit(x86, X86_LOAD_SIGNED_32, RCX, x86_register(RAX));
    x86_emit(x86, X86_WIDE | X86_CMP, RCX, x86_register(RAX));
    x86_place(x86, translator_detour_if(translator, IF_NOT_EQUAL, operands,
                                        (Rule){.emit = give_largest_word}));
    x86_emit(x86, SSE_FROM_GENERAL, XMM0, x86_register(RAX));
    translator_store_float(translator, X86_SINGLE, operands->d, XMM0);
}

static void copy(Translator *translator, const Operands *operands, const Rule *rule) {
    translator_store_float(translator, format_of(rule), operands->d,
                           source(translator, operands, rule));
}

static void copy_if(Translator *translator, const Operands *operands, const Rule *rule) {
    X86Label done = x86_new_label(&translator->x86);
    x86_jump_if(&translator->x86, x86_opposite(rule->second), done);
    copy(translator, operands, rule);
    x86_place(&translator->x86, done);
}

// For these two, `second` is the condition under which it moves.
static void copy_by_register(Translator *translator, const Operands *operands, const Rule *rule) {
    translator_compare(translator, operands->t, ISA_ZERO);
    copy_if(translator, operands, rule);
}

static void copy_by_flag(Translator *translator, const Operands *operands, const Rule *rule) {
    translator_test_condition(translator, operands->flag);
    copy_if(translator, operands, rule);
}

// `second` is the X86BitChange.
static void change_sign(Translator *translator, const Operands *operands, const Rule *rule) {
    X86 *x86 = &translator->x86;
    x86_emit(x86, X86_WIDE | SSE_TO_GENERAL, source(translator, operands, rule), x86_register(RAX));
    x86_change_bit(x86, rule->second, RAX, format_of(rule) == X86_DOUBLE ? 63 : 31);
    x86_emit(x86, X86_WIDE | SSE_FROM_GENERAL, XMM0, x86_register(RAX));
    translator_store_float(translator, format_of(rule), operands->d, XMM0);
}

// `first` is the addition or the subtraction, and `second` says whether the result is negated.
static void multiply_and_add(Translator *translator, const Operands *operands, const Rule *rule) {
    uint32_t format = format_of(rule);
    source_to_xmm0(translator, operands, rule);
    combine(translator, format, SSE_MUL, operands->t);
    combine(translator, format, rule->first, operands->flag);
    store_result(translator, format, operands);
    if (rule->second)
        change_sign(translator, &(Operands){.s = operands->d, .d = operands->d},
                    &(Rule){change_sign, format, X86_FLIP_BIT});
}

// `first` gives the divisor, and `second` converts the integer 1 to the dividend.
static void reciprocal(Translator *translator, const Operands *operands, const Rule *rule) {
    X86 *x86 = &translator->x86;
    x86_emit(x86, rule->first, XMM1, x86_register(source(translator, operands, rule)));
    x86_with_constant(x86, X86_LOAD, x86_register(RAX), 1);
    x86_emit(x86, SSE_FROM_GENERAL, XMM0, x86_register(RAX));
    x86_emit(x86, rule->second, XMM0, x86_register(XMM0));
    x86_emit(x86, format_of(rule) | SSE_DIV, XMM0, x86_register(XMM1));
    store_result(translator, format_of(rule), operands);
}

// For these two, `second` is 1 for the upper half of a double.
static void to_general(Translator *translator, const Operands *operands, const Rule *rule) {
    X86Register result = translator_result(translator, operands->d);
    X86Register xmm =
        translator_read_float(translator, X86_SINGLE, operands->s + rule->second, XMM0);
    x86_emit(&translator->x86, SSE_TO_GENERAL, xmm, x86_register(result));
    translator_store(translator, operands->d, result);
}

static void from_general(Translator *translator, const Operands *operands, const Rule *rule) {
    x86_emit(&translator->x86, SSE_FROM_GENERAL, XMM0, translator_place(translator, operands->t));
    translator_store_float(translator, X86_SINGLE, operands->s + rule->second, XMM0);
}

// The host reports "unordered" as both "below" and "equal", so a relation that must be false then
// is asked the other way round.
static void compare(Translator *translator, const Operands *operands, const Rule *rule) {
    static const struct {
        X86Condition condition;
        bool is_reversed;
    } relations[] = {
        [0] = {IF_OVERFLOW, false}, // never
        [COMPARE_UNORDERED] = {IF_UNORDERED, false},
        [COMPARE_EQUAL] = {IF_EQUAL, false},
        [COMPARE_EQUAL | COMPARE_UNORDERED] = {IF_EQUAL, false},
        [COMPARE_LESS] = {IF_ABOVE, true},
        [COMPARE_LESS | COMPARE_UNORDERED] = {IF_BELOW, false},
        [COMPARE_LESS | COMPARE_EQUAL] = {IF_NOT_BELOW, true},
        [COMPARE_LESS | COMPARE_EQUAL | COMPARE_UNORDERED] = {IF_NOT_ABOVE, false},
    };
    X86 *x86 = &translator->x86;
    uint32_t wanted = operands->constant & ~COMPARE_SIGNALS;
    X86Register left = source(translator, operands, rule);
    X86Register right = translator_read_float(translator, format_of(rule), operands->t, XMM1);
    bool is_reversed = relations[wanted].is_reversed;
    x86_emit(x86, comparison_of(format_of(rule)), is_reversed ? right : left,
             x86_register(is_reversed ? left : right));
    X86Operand flag = context_at(offsetof(CodeContext, registers.conditions) + operands->flag);
    x86_set_byte_if(x86, relations[wanted].condition, flag);
    if (wanted == COMPARE_EQUAL) {
        X86Label done = x86_new_label(x86);
        x86_jump_if(x86, IF_ORDERED, done);
        x86_set_byte_if(x86, IF_ORDERED, flag);
        x86_place(x86, done);
    }
}

// clang-format off
#define RULES_FOR(F, FORMAT, FROM_WORD)                                                            \
    [ISA_ADD_##F]     = {binary, (FORMAT) | SSE_ADD, 0},                                           \
    [ISA_SUB_##F]     = {binary, (FORMAT) | SSE_SUB, 0},                                           \
    [ISA_MUL_##F]     = {binary, (FORMAT) | SSE_MUL, 0},                                           \
    [ISA_DIV_##F]     = {binary, (FORMAT) | SSE_DIV, 0},                                           \
    [ISA_SQRT_##F]    = {unary, (FORMAT) | SSE_SQRT, FORMAT},                                      \
    [ISA_RECIP_##F]   = {reciprocal, (FORMAT) | SSE_LOAD, FROM_WORD},                              \
    [ISA_RSQRT_##F]   = {reciprocal, (FORMAT) | SSE_SQRT, FROM_WORD},                              \
    [ISA_MADD_##F]    = {multiply_and_add, (FORMAT) | SSE_ADD, false},                             \
    [ISA_MSUB_##F]    = {multiply_and_add, (FORMAT) | SSE_SUB, false},                             \
    [ISA_NMADD_##F]   = {multiply_and_add, (FORMAT) | SSE_ADD, true},                              \
    [ISA_NMSUB_##F]   = {multiply_and_add, (FORMAT) | SSE_SUB, true},                              \
    [ISA_ABS_##F]     = {change_sign, FORMAT, X86_CLEAR_BIT},                                      \
    [ISA_NEG_##F]     = {change_sign, FORMAT, X86_FLIP_BIT},                                       \
    [ISA_MOV_##F]     = {copy, FORMAT, 0},                                                         \
    [ISA_MOVZ_##F]    = {copy_by_register, FORMAT, IF_EQUAL},                                      \
    [ISA_MOVN_##F]    = {copy_by_register, FORMAT, IF_NOT_EQUAL},                                  \
    [ISA_MOVF_##F]    = {copy_by_flag, FORMAT, IF_EQUAL},                                          \
    [ISA_MOVT_##F]    = {copy_by_flag, FORMAT, IF_NOT_EQUAL},                                      \
    [ISA_TRUNC_W_##F] = {into_word, FORMAT, ROUND_TOWARD_ZERO},                                    \
    [ISA_ROUND_W_##F] = {into_word, FORMAT, ROUND_TO_NEAREST},                                     \
    [ISA_CVT_W_##F]   = {into_word, FORMAT, ROUND_TO_NEAREST},                                     \
    [ISA_CEIL_W_##F]  = {into_word, FORMAT, ROUND_UP},                                             \
    [ISA_FLOOR_W_##F] = {into_word, FORMAT, ROUND_DOWN},                                           \
    [ISA_C_F_##F]     = {compare, FORMAT, 0}

const Rule native_float_rules[ISA_INVALID + 1] = {
    RULES_FOR(S, X86_SINGLE, SSE_INTEGER_TO_SINGLE),
    RULES_FOR(D, X86_DOUBLE, SSE_INTEGER_TO_DOUBLE),
    [ISA_CVT_D_S] = {unary, X86_SINGLE | SSE_CHANGE_PRECISION, X86_DOUBLE},
    [ISA_CVT_S_D] = {unary, X86_DOUBLE | SSE_CHANGE_PRECISION, X86_SINGLE},
    [ISA_CVT_S_W] = {from_word, SSE_INTEGER_TO_SINGLE, X86_SINGLE},
    [ISA_CVT_D_W] = {from_word, SSE_INTEGER_TO_DOUBLE, X86_DOUBLE},
    [ISA_MFC1]    = {to_general, 0, 0},
    [ISA_MFHC1]   = {to_general, 0, 1},
    [ISA_MTC1]    = {from_general, 0, 0},
    [ISA_MTHC1]   = {from_general, 0, 1},
};
// clang-format on
