// The trampolines: the code that leads into and out of the translations.
#include "mips-sim/engines/native/convention.h"

static const X86Register saved_for_c[] = {RBX, RBP, R12, R13, R14, R15};

static X86Operand host_slot(X86Register host) {
    return context_at(offsetof(CodeContext, hosts) + sizeof(uint64_t) * host);
}

static void move_registers(X86 *x86, uint32_t general_opcode, uint32_t float_opcode) {
    for (X86Register host = 0; host < X86_REGISTER_COUNT; host++)
        if (host != WINDOW)
            x86_emit(x86, X86_WIDE | general_opcode, host, host_slot(host));
    for (uint32_t number = 0; number < FLOATS_IN_XMM; number += 2)
        x86_emit(x86, X86_DOUBLE | float_opcode, FIRST_PAIR_XMM + number / 2,
                 context_at(offsetof(CodeContext, registers.floats) + sizeof(uint32_t) * number));
}

static void emit_enter(X86 *x86) {
    for (size_t i = 0; i < COUNT_OF(saved_for_c); i++)
        x86_push(x86, saved_for_c[i]);
    x86_emit(x86, X86_WIDE | X86_LOAD, WINDOW, x86_register(RDI));
    x86_emit(x86, X86_WIDE | X86_STORE, RSP, IN_CONTEXT(c_stack));
    move_registers(x86, X86_LOAD, SSE_LOAD);
    x86_jump_indirect(x86, IN_CONTEXT(start));
}

static void emit_leave(X86 *x86) {
    move_registers(x86, X86_STORE, SSE_STORE);
    x86_emit(x86, X86_WIDE | X86_LOAD, RSP, IN_CONTEXT(c_stack));
    for (size_t i = COUNT_OF(saved_for_c); i-- > 0;)
        x86_pop(x86, saved_for_c[i]);
    x86_bytes(x86, X86_RETURN, 1);
}

void trampolines_emit_index(X86 *x86, const Code *code) {
    x86_emit(x86, X86_LEA, RCX, x86_memory(RAX, (int32_t)-code->start));
    x86_shift(x86, 0, X86_ROTATE_RIGHT, RCX, 2);
    x86_with_constant(x86, X86_CMP, x86_register(RCX), (int32_t)code->count);
}

// An entry of 0 leads to offset 0, with the address still in `eax`.
static void emit_dispatch(X86 *x86, const Code *code) {
    X86Label untranslated = x86_label_at(x86, 0);
    trampolines_emit_index(x86, code);
    x86_jump_if(x86, IF_NOT_BELOW, untranslated);
    x86_shift(x86, 0, X86_SHIFT_LEFT, RCX, 2);
    x86_emit(x86, X86_WIDE | X86_ADD, RCX, IN_CONTEXT(entries));
    x86_emit(x86, X86_LOAD, RCX, x86_memory(RCX, 0));
    x86_emit(x86, X86_WIDE | X86_ADD, RCX, IN_CONTEXT(code));
    x86_jump_indirect(x86, x86_register(RCX));
}

Trampolines trampolines_emit(X86 *x86, const Code *code) {
    Trampolines trampolines;
    x86_with_constant(x86, X86_LOAD, x86_register(RCX), EXIT_UNTRANSLATED);
    trampolines.leave = x86_offset(x86);
    emit_leave(x86);

    trampolines.out_of_frames = x86_offset(x86);
    x86_pop(x86, RAX);
    x86_with_constant(x86, X86_LOAD, x86_register(RCX), EXIT_OUT_OF_FRAMES);
    x86_jump(x86, x86_label_at(x86, trampolines.leave));

    trampolines.resume = x86_offset(x86);
    x86_pop(x86, RAX);
    trampolines.dispatch = x86_offset(x86);
    emit_dispatch(x86, code);

    trampolines.enter = x86_offset(x86);
    emit_enter(x86);
    return trampolines;
}
