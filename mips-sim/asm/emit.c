#include "mips-sim/asm/emit.h"

#include "mips-sim/asm/layout.h"
#include "mips-sim/asm/references.h"
#include "mips-sim/asm/report.h"

static uint32_t place(IsaOperand field, uint32_t number) {
    uint32_t bits = isa_operands[field].bits;
    return number << __builtin_ctz(bits) & bits;
}

static uint32_t encode_label(Assembler *assembler, ReferenceKind kind, const Operand *operand) {
    return reference_encode(assembler, kind, operand->value, operand->span);
}

static uint32_t encode_half(Assembler *assembler, const Operand *operand) {
    if (operand->value.part)
        return encode_label(assembler, REFERENCE_HALF_WORD, operand);
    return (uint32_t)operand->value.number & 0xffff;
}

// The size of a bit field follows its position.
static uint32_t encode_size(Assembler *assembler, IsaOperand field, const Operand *size) {
    uint32_t position = (uint32_t)size[-1].value.number, bits = (uint32_t)size->value.number;
    if (position + bits > 32)
        asm_error(assembler, span_join(size[-1].span, size->span), "out-of-range",
                  "this field goes past bit 31");
    return place(field, bits - 1 + (field == ISA_OPERAND_INS_SIZE ? position : 0));
}

static uint32_t encode(Assembler *assembler, IsaOperand field, const Operand *operand) {
    switch (field) {
    case ISA_OPERAND_RD_TWICE: return place(field, operand->number << 5 | operand->number);
    case ISA_OPERAND_SIGNED:
    case ISA_OPERAND_UNSIGNED: return encode_half(assembler, operand);
    case ISA_OPERAND_ADDRESS:
        return place(ISA_OPERAND_RS, operand->number) | encode_half(assembler, operand);
    case ISA_OPERAND_EXT_SIZE:
    case ISA_OPERAND_INS_SIZE: return encode_size(assembler, field, operand);
    case ISA_OPERAND_BRANCH: return encode_label(assembler, REFERENCE_BRANCH, operand);
    case ISA_OPERAND_JUMP: return encode_label(assembler, REFERENCE_JUMP, operand);
    default:
        return place(field, operand->kind == OPERAND_VALUE ? (uint32_t)operand->value.number
                                                           : operand->number);
    }
}

void emit_real(Assembler *assembler, IsaOpcode opcode, const Operand *operands) {
    const IsaInstruction *instruction = &isa_instructions[opcode];
    uint32_t word = instruction->encoding;
    for (uint32_t index = 0; instruction->operands[index]; index++)
        word |= encode(assembler, instruction->operands[index], &operands[index]);
    layout_emit_instruction(assembler, word);
}

void emit_fields(Assembler *assembler, IsaOpcode opcode, uint32_t first, uint32_t second,
                 uint32_t third) {
    const IsaInstruction *instruction = &isa_instructions[opcode];
    uint32_t word = instruction->encoding, numbers[] = {first, second, third};
    for (uint32_t index = 0; index < COUNT_OF(numbers) && instruction->operands[index]; index++)
        word |= place(instruction->operands[index], numbers[index]);
    layout_emit_instruction(assembler, word);
}

void emit_immediate(Assembler *assembler, IsaOpcode opcode, uint32_t target, uint32_t source,
                    const Operand *operand) {
    layout_emit_instruction(assembler,
                            isa_instructions[opcode].encoding | place(ISA_OPERAND_RT, target) |
                                place(ISA_OPERAND_RS, source) | encode_half(assembler, operand));
}

void emit_branch(Assembler *assembler, IsaOpcode opcode, uint32_t left, uint32_t right,
                 const Operand *target) {
    bool tests_two = isa_has_operand(opcode, ISA_OPERAND_RT);
    layout_emit_instruction(assembler, isa_instructions[opcode].encoding |
                                           place(ISA_OPERAND_RS, left) |
                                           place(ISA_OPERAND_RT, tests_two ? right : 0) |
                                           encode_label(assembler, REFERENCE_BRANCH, target));
}

void emit_break_unless(Assembler *assembler, IsaOpcode branch, uint32_t left, uint32_t right,
                       uint32_t code) {
    bool has_delay_slot = assembler->options->delayed_branches || assembler->modes.is_noreorder;
    emit_fields(assembler, branch, left, right, has_delay_slot ? 2 : 1);
    if (has_delay_slot)
        emit_fields(assembler, ISA_NOP, 0, 0, 0);
    // MARS's `break` has no code.
    emit_fields(assembler, ISA_BREAK, emit_follows_mars(assembler) ? 0 : code, 0, 0);
}

// gcc puts `.set nomacro` where it counts on one word, as in a delay slot.
bool emit_follows_mars(const Assembler *assembler) {
    return assembler->image->dialect == DIALECT_MARS && !assembler->modes.is_nomacro;
}

void emit_load_halves(Assembler *assembler, uint32_t target, const Operand *operand) {
    Operand high = operand_part(operand, PART_HIGH), low = operand_part(operand, PART_LOW);
    low.value.forbids_label = false; // once is enough to say it
    emit_immediate(assembler, ISA_LUI, ISA_AT, ISA_ZERO, &high);
    emit_immediate(assembler, ISA_ORI, target, ISA_AT, &low);
}

void emit_load_value(Assembler *assembler, uint32_t target, const Operand *operand) {
    bool is_mars = emit_follows_mars(assembler), is_signed = operand_is_signed_half(operand);
    uint32_t number = (uint32_t)operand->value.number;
    if (is_signed && (is_mars || operand->value.part || operand->value.number < 0))
        emit_immediate(assembler, ISA_ADDIU, target, ISA_ZERO, operand);
    else if (operand_is_unsigned_half(operand))
        emit_immediate(assembler, ISA_ORI, target, ISA_ZERO, operand);
    else if (!is_mars && value_is_constant(operand->value) && number % 0x10000 == 0)
        emit_fields(assembler, ISA_LUI, target, number >> 16, 0);
    else
        emit_load_halves(assembler, target, operand);
}

void emit_claim_at(Assembler *assembler, const Operand *operand) {
    bool is_register = operand->kind == OPERAND_REGISTER || operand->kind == OPERAND_ADDRESS;
    if (is_register && operand->number == ISA_AT)
        asm_warning(assembler, operand->span, "at-overwritten",
                    "this pseudo-instruction overwrites `$at` before it reads it");
}

uint32_t emit_source(Assembler *assembler, const Operand *source, const Operand *other) {
    if (source->kind == OPERAND_REGISTER)
        return source->number;
    bool is_mars = emit_follows_mars(assembler);
    if (!is_mars && value_is_constant(source->value) && !source->value.part &&
        source->value.number == 0)
        return ISA_ZERO;
    emit_claim_at(assembler, other);
    if (!is_mars)
        emit_load_value(assembler, ISA_AT, source);
    else if (operand_is_signed_half(source))
        emit_immediate(assembler, ISA_ADDI, ISA_AT, ISA_ZERO, source);
    else
        emit_load_halves(assembler, ISA_AT, source);
    return ISA_AT;
}
