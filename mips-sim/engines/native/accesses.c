// The rules for loads and stores. Most are one host instruction on the window, and a test of the
// alignment unless that is known already.
#include "mips-sim/engines/native/translator.h"

static void check_alignment(Translator *translator, const Operands *operands, X86Register base,
                            uint32_t alignment) {
    X86 *x86 = &translator->x86;
    uint64_t bit = UINT64_C(1) << operands->s;
    bool is_offset_aligned = operands->constant % alignment == 0;
    if (alignment == 1 || (is_offset_aligned && translator->now.aligned & bit))
        return;
    if (!is_offset_aligned)
        x86_emit(x86, X86_LEA, RCX, x86_memory(base, (int32_t)operands->constant));
    x86_test_low_byte(x86, x86_register(is_offset_aligned ? base : RCX), alignment - 1);
    translator_exit_if(translator, IF_NOT_EQUAL);
    if (is_offset_aligned && alignment == 4)
        translator->now.aligned |= bit;
}

// Only the sum of a base and an index has to be aligned.
static X86Operand indexed_address(Translator *translator, const Operands *operands, uint32_t size) {
    X86 *x86 = &translator->x86;
    translator_load(translator, RAX, operands->s);
    x86_emit(x86, X86_ADD, RAX, translator_place(translator, operands->flag));
    x86_test_low_byte(x86, x86_register(RAX), alignment_of(size) - 1);
    translator_exit_if(translator, IF_NOT_EQUAL);
    return (X86Operand){true, WINDOW, RAX, 0};
}

// It may use `rax`. An address that wraps around 32 bits falls in a margin, and faults there.
static X86Operand address_of(Translator *translator, const Operands *operands, uint32_t size) {
    if (operands->flag != ISA_ZERO)
        return indexed_address(translator, operands, size);
    X86Register base = translator_read(translator, operands->s, RAX);
    check_alignment(translator, operands, base, alignment_of(size));
    return (X86Operand){true, WINDOW, base, (int32_t)operands->constant};
}

static void emit_access(Translator *translator, uint32_t opcode, X86Register value,
                        X86Operand address) {
    translator_mark_access(translator);
    x86_emit(&translator->x86, opcode, value, address);
}

// In the next six rules, `first` is the opcode or the floating-point format, and `second` the size.

static void load(Translator *translator, const Operands *operands, const Rule *rule) {
    X86Register result = translator_result(translator, operands->d);
    emit_access(translator, rule->first, result, address_of(translator, operands, rule->second));
    translator_store(translator, operands->d, result);
}

static void store(Translator *translator, const Operands *operands, const Rule *rule) {
    X86Operand address = address_of(translator, operands, rule->second);
    emit_access(translator, rule->first, translator_read(translator, operands->t, RCX), address);
}

static void load_float(Translator *translator, const Operands *operands, const Rule *rule) {
    emit_access(translator, rule->first | SSE_LOAD, XMM0,
                address_of(translator, operands, rule->second));
    translator_store_float(translator, rule->first, operands->t, XMM0);
}

static void store_float(Translator *translator, const Operands *operands, const Rule *rule) {
    X86Register value = translator_read_float(translator, rule->first, operands->t, XMM0);
    emit_access(translator, rule->first | SSE_STORE, value,
                address_of(translator, operands, rule->second));
}

// The first `ll` or `sc` after an exception is left to `machine_step`.
static void exit_if_link_is_broken(Translator *translator) {
    x86_test_low_byte(&translator->x86, IN_CONTEXT(registers.is_link_broken), 1);
    translator_exit_if(translator, IF_NOT_EQUAL);
}

static void load_linked(Translator *translator, const Operands *operands, const Rule *rule) {
    exit_if_link_is_broken(translator);
    load(translator, operands, rule);
}

static void store_conditional(Translator *translator, const Operands *operands, const Rule *rule) {
    exit_if_link_is_broken(translator);
    store(translator, operands, rule);
    x86_with_constant(&translator->x86, X86_LOAD, translator_place(translator, operands->d), 1);
}

static X86Operand word_around(Translator *translator, const Operands *operands,
                              X86Register scratch) {
    X86Register base = translator_read(translator, operands->s, scratch);
    x86_emit(&translator->x86, X86_LEA, scratch, x86_memory(base, (int32_t)operands->constant));
    x86_with_constant(&translator->x86, X86_AND, x86_register(scratch), ~3);
    return (X86Operand){true, WINDOW, scratch, 0};
}

// Leaves in `cl` the shift of meaning.h, and in `eax` the bits in which the register differs from
// the word, once that is turned to face it. In these three, `first` says that it is the left part.
static void compare_with_word(Translator *translator, const Operands *operands, const Rule *rule) {
    X86 *x86 = &translator->x86;
    emit_access(translator, X86_LOAD, RAX, word_around(translator, operands, RAX));
    X86Register base = translator_read(translator, operands->s, RCX);
    x86_emit(x86, X86_LEA, RCX, x86_memory(base, (int32_t)operands->constant));
    if (rule->first)
        x86_unary(x86, X86_NOT, x86_register(RCX));
    x86_shift(x86, 0, X86_SHIFT_LEFT, RCX, 3);
    x86_shift_by_cl(x86, rule->first ? X86_ROTATE_LEFT : X86_ROTATE_RIGHT, RAX);
    x86_emit(x86, X86_XOR, RAX, translator_place(translator, operands->t));
    // This drops the bytes that are not moved, and lines the others up with memory.
    x86_shift_by_cl(x86, rule->first ? X86_SHIFT_RIGHT : X86_SHIFT_LEFT, RAX);
}

static void load_part(Translator *translator, const Operands *operands, const Rule *rule) {
    compare_with_word(translator, operands, rule);
    x86_shift_by_cl(&translator->x86, rule->first ? X86_SHIFT_LEFT : X86_SHIFT_RIGHT, RAX);
    x86_emit(&translator->x86, X86_XOR_INTO, RAX, translator_place(translator, operands->d));
}

// What could be read in the window can be written too.
static void store_part(Translator *translator, const Operands *operands, const Rule *rule) {
    compare_with_word(translator, operands, rule);
    x86_emit(&translator->x86, X86_XOR_INTO, RAX, word_around(translator, operands, RCX));
}

static bool are_one_word(const Instruction *right, const Instruction *left) {
    const Operands *low = &right->operands, *high = &left->operands;
    bool is_load = right->opcode == ISA_LWR && left->opcode == ISA_LWL && low->t != low->s;
    bool is_store = right->opcode == ISA_SWR && left->opcode == ISA_SWL;
    return (is_load || is_store) && low->s == high->s && low->t == high->t &&
           low->constant + 3 == high->constant;
}

bool translator_emit_unaligned(Translator *translator, const Instruction *first,
                               const Instruction *second) {
    const Instruction *right = are_one_word(first, second)   ? first
                               : are_one_word(second, first) ? second
                                                             : NULL;
    if (!right)
        return false;
    bool is_load = right->opcode == ISA_LWR;
    // With a size of 1, the rule does not check the alignment.
    const Rule rule = {is_load ? load : store, is_load ? X86_LOAD : X86_STORE, 1};
    rule.emit(translator, &right->operands, &rule);
    translator->now.aligned &= ~(UINT64_C(1) << right->operands.d);
    return true;
}

// clang-format off
const Rule native_access_rules[ISA_INVALID + 1] = {
    [ISA_LB]   = {load, X86_LOAD_SIGNED_8, 1},
    [ISA_LBU]  = {load, X86_LOAD_UNSIGNED_8, 1},
    [ISA_LH]   = {load, X86_LOAD_SIGNED_16, 2},
    [ISA_LHU]  = {load, X86_LOAD_UNSIGNED_16, 2},
    [ISA_LW]   = {load, X86_LOAD, 4},
    [ISA_SB]   = {store, X86_STORE_8, 1},
    [ISA_SH]   = {store, X86_STORE_16, 2},
    [ISA_SW]   = {store, X86_STORE, 4},
    [ISA_LL]   = {load_linked, X86_LOAD, 4},
    [ISA_SC]   = {store_conditional, X86_STORE, 4},
    [ISA_LWL]  = {load_part, true, 0},
    [ISA_LWR]  = {load_part, false, 0},
    [ISA_SWL]  = {store_part, true, 0},
    [ISA_SWR]  = {store_part, false, 0},
    [ISA_LWC1] = {load_float, X86_SINGLE, 4},
    [ISA_LDC1] = {load_float, X86_DOUBLE, 8},
    [ISA_SWC1] = {store_float, X86_SINGLE, 4},
    [ISA_SDC1] = {store_float, X86_DOUBLE, 8},
};
// clang-format on
