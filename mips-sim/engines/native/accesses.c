// The rules for loads and stores. Each is one host instruction on the window, and a test of the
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

// In all these rules, `first` is the opcode or the floating-point format, and `second` the size.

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
    [ISA_LWC1] = {load_float, X86_SINGLE, 4},
    [ISA_LDC1] = {load_float, X86_DOUBLE, 8},
    [ISA_SWC1] = {store_float, X86_SINGLE, 4},
    [ISA_SDC1] = {store_float, X86_DOUBLE, 8},
};
// clang-format on
