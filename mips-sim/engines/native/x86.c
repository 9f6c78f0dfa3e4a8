#include "mips-sim/engines/native/x86.h"

// The byte after the opcode is made of a mode, the register, and the operand's register.
enum { MODE_NO_OFFSET = 0x00, MODE_SHORT = 0x40, MODE_LONG = 0x80, MODE_REGISTER = 0xc0 };
enum { REX = 0x40, HAS_INDEX_BYTE = RSP, FROM_NEXT_INSTRUCTION = RBP };

void x86_bytes(X86 *x86, uint64_t value, uint32_t count) {
    for (uint32_t i = 0; i < count; i++)
        vector_push(x86->arena, &x86->bytes, (uint8_t)(value >> 8 * i));
}

static void byte(X86 *x86, uint32_t value) {
    x86_bytes(x86, value, 1);
}

static bool is_short(int32_t value) {
    return value >= INT8_MIN && value <= INT8_MAX;
}

// A REX prefix holds the fourth bit of each register's number.
static void emit_opcode(X86 *x86, uint32_t opcode, X86Register number, X86Operand operand) {
    uint32_t rex = (opcode & X86_WIDE ? 8 : 0) | (number & 8) >> 1 | (operand.index & 8) >> 2 |
                   (operand.base & 8) >> 3;
    if (opcode >> 16)
        byte(x86, opcode >> 16);
    if (rex || opcode & X86_BYTE)
        byte(x86, REX | rex);
    if (opcode & X86_ESCAPE)
        byte(x86, 0x0f);
    byte(x86, opcode);
}

void x86_emit(X86 *x86, uint32_t opcode, X86Register number, X86Operand operand) {
    emit_opcode(x86, opcode, number, operand);
    uint32_t base = operand.base & 7, field = (number & 7) << 3;
    if (!operand.is_memory) {
        byte(x86, MODE_REGISTER | field | base);
        return;
    }
    uint32_t mode = operand.offset == 0 && base != FROM_NEXT_INSTRUCTION ? MODE_NO_OFFSET
                    : is_short(operand.offset)                           ? MODE_SHORT
                                                                         : MODE_LONG;
    bool has_index = operand.index != NO_REGISTER;
    byte(x86, mode | field | (has_index ? HAS_INDEX_BYTE : base));
    if (has_index || base == HAS_INDEX_BYTE)
        byte(x86, (has_index ? operand.index & 7 : RSP) << 3 | base);
    x86_bytes(x86, operand.offset, mode == MODE_LONG ? 4 : mode == MODE_SHORT);
}

static void refer(X86 *x86, X86Label label) {
    vector_push(x86->arena, &x86->references, (X86Reference){x86->bytes.count, label});
    x86_bytes(x86, 0, 4);
}

void x86_emit_at_label(X86 *x86, uint32_t opcode, X86Register number, X86Label label) {
    emit_opcode(x86, opcode, number, x86_register(RAX));
    byte(x86, MODE_NO_OFFSET | (number & 7) << 3 | FROM_NEXT_INSTRUCTION);
    refer(x86, label);
}

void x86_with_constant(X86 *x86, uint32_t opcode, X86Operand operand, int32_t constant) {
    bool is_load = opcode == X86_LOAD, is_brief = !is_load && is_short(constant);
    uint32_t group = is_load ? 0xc7 : is_brief ? 0x83 : 0x81;
    x86_emit(x86, (opcode & X86_WIDE) | group, is_load ? 0 : opcode >> 3 & 7, operand);
    x86_bytes(x86, constant, is_brief ? 1 : 4);
}

void x86_test_low_byte(X86 *x86, X86Operand operand, uint8_t mask) {
    x86_emit(x86, X86_BYTE | 0xf6, 0, operand);
    byte(x86, mask);
}

void x86_unary(X86 *x86, X86Unary operation, X86Operand operand) {
    x86_emit(x86, 0xf7, (X86Register)operation, operand);
}

void x86_shift(X86 *x86, uint32_t flags, X86Shift shift, X86Register number, uint8_t count) {
    x86_emit(x86, flags | 0xc1, (X86Register)shift, x86_register(number));
    byte(x86, count);
}

void x86_shift_by_cl(X86 *x86, X86Shift shift, X86Register number) {
    x86_emit(x86, 0xd3, (X86Register)shift, x86_register(number));
}

void x86_swap_bytes(X86 *x86, X86Register number) {
    emit_opcode(x86, X86_ESCAPE | (0xc8 + (number & 7)), 0, x86_register(number));
}

void x86_change_bit(X86 *x86, X86BitChange change, X86Register number, uint8_t bit) {
    x86_emit(x86, X86_WIDE | X86_ESCAPE | 0xba, (X86Register)change, x86_register(number));
    byte(x86, bit);
}

void x86_set_byte_if(X86 *x86, X86Condition condition, X86Operand operand) {
    x86_emit(x86, X86_BYTE | X86_ESCAPE | (0x90 + condition), 0, operand);
}

void x86_push(X86 *x86, X86Register number) {
    emit_opcode(x86, 0x50 + (number & 7), 0, x86_register(number));
}

void x86_push_constant(X86 *x86, int32_t constant) {
    byte(x86, 0x68);
    x86_bytes(x86, constant, 4);
}

void x86_pop(X86 *x86, X86Register number) {
    emit_opcode(x86, 0x58 + (number & 7), 0, x86_register(number));
}

void x86_align(X86 *x86, uint32_t alignment) {
    // By length, with their first byte lowest.
    static const uint64_t nops[] = {0,        0x90,       0x9066,   0x001f0f, 0x00401f0f,
                                    0x441f0f, 0x441f0f66, 0x801f0f, 0x841f0f};
    for (uint32_t left; (left = -x86_offset(x86) % alignment) > 0;) {
        uint32_t length = MINIMUM(left, COUNT_OF(nops) - 1);
        x86_bytes(x86, nops[length], length);
    }
}

X86Label x86_label_at(X86 *x86, uint32_t offset) {
    vector_push(x86->arena, &x86->labels, offset);
    return x86->labels.count;
}

X86Label x86_new_label(X86 *x86) {
    return x86_label_at(x86, 0);
}

void x86_place_at(X86 *x86, X86Label label, uint32_t offset) {
    x86->labels.items[label - 1] = offset;
}

void x86_place(X86 *x86, X86Label label) {
    x86_place_at(x86, label, x86_offset(x86));
}

uint32_t x86_label_offset(const X86 *x86, X86Label label) {
    return x86->labels.items[label - 1];
}

void x86_jump(X86 *x86, X86Label label) {
    byte(x86, 0xe9);
    refer(x86, label);
}

void x86_jump_if(X86 *x86, X86Condition condition, X86Label label) {
    byte(x86, 0x0f);
    byte(x86, 0x80 + condition);
    refer(x86, label);
}

void x86_jump_indirect(X86 *x86, X86Operand operand) {
    x86_emit(x86, 0xff, 4, operand);
}

void x86_call(X86 *x86, X86Label label) {
    byte(x86, 0xe8);
    refer(x86, label);
}

void x86_finish(X86 *x86) {
    FOR_EACH (reference, &x86->references) {
        uint32_t end = x86->origin + reference->position + 4;
        uint32_t distance = x86_label_offset(x86, reference->label) - end;
        for (uint32_t i = 0; i < 4; i++)
            x86->bytes.items[reference->position + i] = (uint8_t)(distance >> 8 * i);
    }
}
