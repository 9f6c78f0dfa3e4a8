// The rules for integer arithmetic.
#include "mips-sim/engines/native/translator.h"

enum { USES_CONSTANT = 1, CHECKS_OVERFLOW = 2, THEN_INVERTS = 4, IS_ORDERED = 8 };

// `first` is the operation, and `second` has the flags above.
static void operate(Translator *translator, const Operands *operands, const Rule *rule) {
    X86 *x86 = &translator->x86;
    bool has_constant = rule->second & USES_CONSTANT;
    bool swaps = !has_constant && !(rule->second & IS_ORDERED) && operands->d == operands->t;
    uint32_t left = swaps ? operands->t : operands->s, right = swaps ? operands->s : operands->t;
    bool must_keep_destination =
        rule->second & CHECKS_OVERFLOW || (!has_constant && operands->d == right && left != right);
    X86Register result = must_keep_destination ? RAX : translator_result(translator, operands->d);
    translator_load(translator, result, left);
    if (has_constant)
        x86_with_constant(x86, rule->first, x86_register(result), (int32_t)operands->constant);
    else
        x86_emit(x86, rule->first, result, translator_place(translator, right));
    if (rule->second & CHECKS_OVERFLOW)
        translator_exit_if(translator, IF_OVERFLOW);
    if (rule->second & THEN_INVERTS)
        x86_unary(x86, X86_NOT, x86_register(result));
    translator_store(translator, operands->d, result);
}

// `lea` adds into a third register, which saves a copy.
static void add(Translator *translator, const Operands *operands, const Rule *rule) {
    X86Operand left = translator_place(translator, operands->s);
    X86Operand right = translator_place(translator, operands->t);
    if (left.is_memory || right.is_memory || operands->d == operands->s ||
        operands->d == operands->t) {
        operate(translator, operands, rule);
        return;
    }
    X86Register result = translator_result(translator, operands->d);
    x86_emit(&translator->x86, X86_LEA, result, (X86Operand){true, left.base, right.base, 0});
    translator_store(translator, operands->d, result);
}

// Also every copy and every constant.
static void add_constant(Translator *translator, const Operands *operands, const Rule *rule) {
    X86 *x86 = &translator->x86;
    X86Operand destination = translator_place(translator, operands->d);
    int32_t constant = (int32_t)operands->constant;
    if (operands->d == REGISTER_SINK)
        return;
    if (operands->s == ISA_ZERO) {
        x86_with_constant(x86, X86_LOAD, destination, constant);
    } else if (operands->s == operands->d) {
        x86_with_constant(x86, rule->first, destination, constant);
    } else {
        X86Register result = translator_result(translator, operands->d);
        X86Register source = translator_read(translator, operands->s, result);
        if (constant)
            x86_emit(x86, X86_LEA, result, x86_memory(source, constant));
        translator_store(translator, operands->d, constant ? result : source);
    }
}

static void compare(Translator *translator, const Operands *operands, const Rule *rule) {
    if (rule->second & USES_CONSTANT)
        x86_with_constant(&translator->x86, X86_CMP, translator_place(translator, operands->s),
                          (int32_t)operands->constant);
    else
        translator_compare(translator, operands->s, operands->t);
}

// For the next three, `first` is the condition.
static void set_if(Translator *translator, const Operands *operands, const Rule *rule) {
    bool is_source = operands->d == operands->s || (operands->d == operands->t && !rule->second);
    X86Register result = is_source ? RAX : translator_result(translator, operands->d);
    x86_emit(&translator->x86, X86_XOR, result, x86_register(result));
    compare(translator, operands, rule);
    x86_set_byte_if(&translator->x86, rule->first, x86_register(result));
    translator_store(translator, operands->d, result);
}

static void trap_if(Translator *translator, const Operands *operands, const Rule *rule) {
    compare(translator, operands, rule);
    translator_exit_if(translator, rule->first);
}

// `second` says that a floating-point flag is tested, and not `t`.
static void move_if(Translator *translator, const Operands *operands, const Rule *rule) {
    if (rule->second)
        translator_test_condition(translator, operands->flag);
    else
        translator_compare(translator, operands->t, ISA_ZERO);
    X86Register result = translator_read(translator, operands->d, RAX);
    x86_emit(&translator->x86, X86_MOVE_IF + rule->first, result,
             translator_place(translator, operands->s));
    translator_store(translator, operands->d, result);
}

// `first` is the X86Shift.
static void shift(Translator *translator, const Operands *operands, const Rule *rule) {
    X86Register result = translator_result(translator, operands->d);
    if (!(rule->second & USES_CONSTANT))
        translator_load(translator, RCX, operands->s);
    translator_load(translator, result, operands->t);
    if (rule->second & USES_CONSTANT)
        x86_shift(&translator->x86, 0, rule->first, result, operands->constant);
    else
        x86_shift_by_cl(&translator->x86, rule->first, result);
    translator_store(translator, operands->d, result);
}

static void extend(Translator *translator, const Operands *operands, const Rule *rule) {
    X86Register result = translator_result(translator, operands->d);
    x86_emit(&translator->x86, rule->first, result, translator_place(translator, operands->t));
    translator_store(translator, operands->d, result);
}

static void swap_bytes_in_halves(Translator *translator, const Operands *operands,
                                 const Rule *rule) {
    X86Register result = translator_result(translator, operands->d);
    translator_load(translator, result, operands->t);
    x86_swap_bytes(&translator->x86, result);
    x86_shift(&translator->x86, 0, rule->first, result, 16);
    translator_store(translator, operands->d, result);
}

// `second` is THEN_INVERTS to count ones. With a 1 put below the word, 0 is no special case.
static void count_leading(Translator *translator, const Operands *operands, const Rule *rule) {
    X86 *x86 = &translator->x86;
    translator_load(translator, RAX, operands->s);
    if (rule->second)
        x86_unary(x86, X86_NOT, x86_register(RAX));
    x86_emit(x86, X86_WIDE | X86_LEA, RAX, (X86Operand){true, RAX, RAX, 1});
    x86_emit(x86, X86_WIDE | X86_BIT_SCAN_REVERSE, RAX, x86_register(RAX));
    x86_unary(x86, X86_NEGATE, x86_register(RAX));
    x86_with_constant(x86, X86_ADD, x86_register(RAX), 32);
    translator_store(translator, operands->d, RAX);
}

// `first` shifts the field to its place; `second` says that the rest of `t` is kept around it.
static void move_field(Translator *translator, const Operands *operands, const Rule *rule) {
    X86 *x86 = &translator->x86;
    translator_load(translator, RAX, operands->s);
    x86_shift(x86, 0, rule->first, RAX, operands->flag);
    x86_with_constant(x86, X86_AND, x86_register(RAX), (int32_t)operands->constant);
    if (rule->second) {
        translator_load(translator, RCX, operands->t);
        x86_with_constant(x86, X86_AND, x86_register(RCX), (int32_t)~operands->constant);
        x86_emit(x86, X86_OR, RAX, x86_register(RCX));
    }
    translator_store(translator, operands->d, RAX);
}

// `first` widens a factor, and `second` takes the product to HI and LO.
static void multiply(Translator *translator, const Operands *operands, const Rule *rule) {
    X86 *x86 = &translator->x86;
    x86_emit(x86, rule->first, RAX, translator_place(translator, operands->s));
    x86_emit(x86, rule->first, RCX, translator_place(translator, operands->t));
    x86_emit(x86, X86_WIDE | X86_IMUL, RAX, x86_register(RCX));
    x86_emit(x86, X86_WIDE | rule->second, RAX, translator_place(translator, GUEST_PRODUCT));
}

static void multiply_into(Translator *translator, const Operands *operands, const Rule *rule) {
    multiply(translator, operands, rule);
    translator_store(translator, operands->d, RAX);
}

// Makes HI and LO from the upper half in `high`, which is lost, and the lower in `eax`.
static void join_halves(X86 *x86, X86Register high) {
    x86_shift(x86, X86_WIDE, X86_SHIFT_LEFT, high, 32);
    x86_emit(x86, X86_WIDE | X86_OR, RAX, x86_register(high));
}

// A divisor of 0 changes nothing. The only other one in `ecx` is a signed -1.
static void divide_by_exception(Translator *translator, const Operands *operands,
                                const Rule *rule) {
    X86 *x86 = &translator->x86;
    if (rule->first != X86_DIVIDE_SIGNED)
        return;
    X86Label done = x86_new_label(x86);
    x86_with_constant(x86, X86_CMP, x86_register(RCX), 0);
    x86_jump_if(x86, IF_EQUAL, done);
    translator_load(translator, RAX, operands->s);
    x86_unary(x86, X86_NEGATE, x86_register(RAX));
    translator_store(translator, GUEST_PRODUCT, RAX);
    x86_place(x86, done);
}

// The host would trap on a divisor of 0, and might on -1.
static void divide(Translator *translator, const Operands *operands, const Rule *rule) {
    X86 *x86 = &translator->x86;
    bool is_signed = rule->first == X86_DIVIDE_SIGNED;
    translator_load(translator, RCX, operands->t);
    x86_emit(x86, X86_LEA, RAX, x86_memory(RCX, is_signed));
    x86_with_constant(x86, X86_CMP, x86_register(RAX), is_signed);
    X86Label done = translator_detour_if(translator, IF_NOT_ABOVE, operands,
                                         (Rule){divide_by_exception, rule->first, 0});
    translator_load(translator, RAX, operands->s);
    x86_push(x86, RDX);
    if (is_signed)
        x86_bytes(x86, X86_EXTEND_SIGN_TO_EDX, 1);
    else
        x86_emit(x86, X86_XOR, RDX, x86_register(RDX));
    x86_unary(x86, rule->first, x86_register(RCX));
    join_halves(x86, RDX);
    x86_pop(x86, RDX);
    translator_store(translator, GUEST_PRODUCT, RAX);
    x86_place(x86, done);
}

// For these two, `first` says that it is HI.
static void move_from_product(Translator *translator, const Operands *operands, const Rule *rule) {
    X86Register result = translator_result(translator, operands->d);
    x86_emit(&translator->x86, (rule->first ? X86_WIDE : 0) | X86_LOAD, result,
             translator_place(translator, GUEST_PRODUCT));
    if (rule->first)
        x86_shift(&translator->x86, X86_WIDE, X86_SHIFT_RIGHT, result, 32);
    translator_store(translator, operands->d, result);
}

static void move_to_product(Translator *translator, const Operands *operands, const Rule *rule) {
    X86 *x86 = &translator->x86;
    if (rule->first) {
        x86_emit(x86, X86_LOAD, RAX, translator_place(translator, GUEST_PRODUCT));
    } else {
        translator_load(translator, RCX, GUEST_PRODUCT);
        x86_shift(x86, X86_WIDE, X86_SHIFT_RIGHT, RCX, 32);
    }
    translator_load(translator, rule->first ? RCX : RAX, operands->s);
    join_halves(x86, RCX);
    translator_store(translator, GUEST_PRODUCT, RAX);
}

// clang-format off
const Rule native_integer_rules[ISA_INVALID + 1] = {
    [ISA_ADD]   = {operate, X86_ADD, CHECKS_OVERFLOW},
    [ISA_ADDI]  = {operate, X86_ADD, CHECKS_OVERFLOW | USES_CONSTANT},
    [ISA_SUB]   = {operate, X86_SUB, CHECKS_OVERFLOW | IS_ORDERED},
    [ISA_ADDU]  = {add, X86_ADD, 0},
    [ISA_ADDIU] = {add_constant, X86_ADD, 0},
    [ISA_SUBU]  = {operate, X86_SUB, IS_ORDERED},
    [ISA_AND]   = {operate, X86_AND, 0},
    [ISA_ANDI]  = {operate, X86_AND, USES_CONSTANT},
    [ISA_OR]    = {operate, X86_OR, 0},
    [ISA_ORI]   = {operate, X86_OR, USES_CONSTANT},
    [ISA_XOR]   = {operate, X86_XOR, 0},
    [ISA_XORI]  = {operate, X86_XOR, USES_CONSTANT},
    [ISA_NOR]   = {operate, X86_OR, THEN_INVERTS},
    [ISA_SLT]   = {set_if, IF_LESS, 0},
    [ISA_SLTI]  = {set_if, IF_LESS, USES_CONSTANT},
    [ISA_SLTU]  = {set_if, IF_BELOW, 0},
    [ISA_SLTIU] = {set_if, IF_BELOW, USES_CONSTANT},
    [ISA_MOVZ]  = {move_if, IF_EQUAL, false},
    [ISA_MOVN]  = {move_if, IF_NOT_EQUAL, false},
    [ISA_MOVF]  = {move_if, IF_EQUAL, true},
    [ISA_MOVT]  = {move_if, IF_NOT_EQUAL, true},
    [ISA_SLL]   = {shift, X86_SHIFT_LEFT, USES_CONSTANT},
    [ISA_SRL]   = {shift, X86_SHIFT_RIGHT, USES_CONSTANT},
    [ISA_SRA]   = {shift, X86_SHIFT_SIGNED, USES_CONSTANT},
    [ISA_ROTR]  = {shift, X86_ROTATE_RIGHT, USES_CONSTANT},
    [ISA_SLLV]  = {shift, X86_SHIFT_LEFT, 0},
    [ISA_SRLV]  = {shift, X86_SHIFT_RIGHT, 0},
    [ISA_SRAV]  = {shift, X86_SHIFT_SIGNED, 0},
    [ISA_ROTRV] = {shift, X86_ROTATE_RIGHT, 0},
    [ISA_CLZ]   = {count_leading, 0, 0},
    [ISA_CLO]   = {count_leading, 0, THEN_INVERTS},
    [ISA_EXT]   = {move_field, X86_SHIFT_RIGHT, false},
    [ISA_INS]   = {move_field, X86_SHIFT_LEFT, true},
    [ISA_WSBH]  = {swap_bytes_in_halves, X86_ROTATE_RIGHT, 0},
    [ISA_SEB]   = {extend, X86_LOAD_SIGNED_8, 0},
    [ISA_SEH]   = {extend, X86_LOAD_SIGNED_16, 0},
    [ISA_MUL]   = {multiply_into, X86_LOAD_SIGNED_32, X86_STORE},
    [ISA_MULT]  = {multiply, X86_LOAD_SIGNED_32, X86_STORE},
    [ISA_MULTU] = {multiply, X86_LOAD, X86_STORE},
    [ISA_MADD]  = {multiply, X86_LOAD_SIGNED_32, X86_ADD_TO},
    [ISA_MADDU] = {multiply, X86_LOAD, X86_ADD_TO},
    [ISA_MSUB]  = {multiply, X86_LOAD_SIGNED_32, X86_SUB_FROM},
    [ISA_MSUBU] = {multiply, X86_LOAD, X86_SUB_FROM},
    [ISA_DIV]   = {divide, X86_DIVIDE_SIGNED, 0},
    [ISA_DIVU]  = {divide, X86_DIVIDE, 0},
    [ISA_MFHI]  = {move_from_product, true, 0},
    [ISA_MFLO]  = {move_from_product, false, 0},
    [ISA_MTHI]  = {move_to_product, true, 0},
    [ISA_MTLO]  = {move_to_product, false, 0},
    [ISA_TEQ]   = {trap_if, IF_EQUAL, 0},
    [ISA_TEQI]  = {trap_if, IF_EQUAL, USES_CONSTANT},
    [ISA_TNE]   = {trap_if, IF_NOT_EQUAL, 0},
    [ISA_TNEI]  = {trap_if, IF_NOT_EQUAL, USES_CONSTANT},
    [ISA_TLT]   = {trap_if, IF_LESS, 0},
    [ISA_TLTI]  = {trap_if, IF_LESS, USES_CONSTANT},
    [ISA_TLTU]  = {trap_if, IF_BELOW, 0},
    [ISA_TLTIU] = {trap_if, IF_BELOW, USES_CONSTANT},
    [ISA_TGE]   = {trap_if, IF_NOT_LESS, 0},
    [ISA_TGEI]  = {trap_if, IF_NOT_LESS, USES_CONSTANT},
    [ISA_TGEU]  = {trap_if, IF_NOT_BELOW, 0},
    [ISA_TGEIU] = {trap_if, IF_NOT_BELOW, USES_CONSTANT},
};
// clang-format on
