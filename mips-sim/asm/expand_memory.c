#include "mips-sim/asm/emit.h"
#include "mips-sim/asm/expansions.h"
#include "mips-sim/asm/symbols.h"

// In MARS's small memory maps every label's address fits 16 bits.
static bool is_compact_label(const Assembler *assembler, const Operand *address) {
    return assembler->map->is_compact && address->value.plus && !address->value.minus &&
           !address->value.part && address->value.number == 0;
}

// A label that is already placed may need only a `lui`.
static Operand with_known_address(const Operand *address) {
    Operand known = *address;
    const AsmSymbol *label = address->value.plus;
    if (symbol_is_placed(label) && !address->value.minus && !address->value.part)
        known.value = (AsmValue){.number = (int32_t)(label->label.address + address->value.number)};
    return known;
}

static void load_address(Assembler *assembler, uint32_t target, const Operand *written) {
    bool is_mars = emit_follows_mars(assembler);
    Operand address = is_mars ? *written : with_known_address(written);
    if (is_compact_label(assembler, written)) {
        address = operand_part(written, PART_LOW);
        emit_immediate(assembler, ISA_ADDI, target, address.number, &address);
    } else if (address.kind == OPERAND_VALUE) {
        emit_load_value(assembler, target, &address);
    } else if (is_mars ? !address.has_offset || address.value.part
                       : operand_is_signed_half(&address)) {
        emit_immediate(assembler, is_mars ? ISA_ADDI : ISA_ADDIU, target, address.number, &address);
    } else {
        emit_claim_at(assembler, &address);
        if (operand_is_unsigned_half(&address))
            emit_immediate(assembler, ISA_ORI, ISA_AT, ISA_ZERO, &address);
        else if (is_mars)
            emit_load_halves(assembler, ISA_AT, &address);
        else
            emit_load_value(assembler, ISA_AT, &address);
        emit_fields(assembler, is_mars ? ISA_ADD : ISA_ADDU, target, address.number, ISA_AT);
    }
}

void expand_la(Assembler *assembler, const AsmForm *form, const Operand *operands) {
    (void)form;
    load_address(assembler, operands[0].number, &operands[1]);
}

// `$at` takes the high half of the address, and the instruction's own offset the low one.
static void access_far(Assembler *assembler, IsaOpcode opcode, uint32_t target,
                       const Operand *address) {
    Operand high = operand_part(address, PART_HIGH_ADJUSTED), low = operand_part(address, PART_LOW);
    emit_claim_at(assembler, address);
    emit_immediate(assembler, ISA_LUI, ISA_AT, ISA_ZERO, &high);
    if (address->kind == OPERAND_ADDRESS)
        emit_fields(assembler, ISA_ADDU, ISA_AT, ISA_AT, address->number);
    emit_immediate(assembler, opcode, target, ISA_AT, &low);
}

// Reaches `extra` bytes past the address. MARS does not check whether that sum still fits 16 bits,
// and takes the long way unless there was no offset at all.
static void access(Assembler *assembler, IsaOpcode opcode, uint32_t target, const Operand *written,
                   int32_t extra) {
    Operand address = *written;
    address.value.number = (int32_t)(address.value.number + extra);
    bool goes_far =
        emit_follows_mars(assembler) && address.has_offset && !address.value.part && extra != 0;
    if (operand_is_signed_half(&address) && !goes_far)
        emit_immediate(assembler, opcode, target, address.number, &address);
    else
        access_far(assembler, opcode, target, &address);
}

void expand_access(Assembler *assembler, const AsmForm *form, const Operand *operands) {
    uint32_t target = operands[0].number;
    const Operand *address = &operands[1];
    if (is_compact_label(assembler, address)) {
        Operand low = operand_part(address, PART_LOW);
        emit_immediate(assembler, form->opcode, target, address->number, &low);
        return;
    }
    if (!operand_is_signed_half(address) && isa_stores_integer(form->opcode))
        emit_claim_at(assembler, &operands[0]);
    if (emit_follows_mars(assembler) && form->rules[0] == RULE_REGISTER &&
        !operand_is_signed_half(address) && operand_is_unsigned_half(address)) {
        emit_immediate(assembler, ISA_ORI, ISA_AT, ISA_ZERO, address);
        if (address->kind == OPERAND_ADDRESS)
            emit_fields(assembler, ISA_ADDU, ISA_AT, ISA_AT, address->number);
        emit_immediate(assembler, form->opcode, target, ISA_AT, &(Operand){0});
    } else {
        access(assembler, form->opcode, target, address, 0);
    }
}

static bool is_based_on(const Operand *address, uint32_t number) {
    return address->kind == OPERAND_ADDRESS && address->number == number;
}

// In `ld $t0, ($t0)` the base must be the last to change.
void expand_pair_access(Assembler *assembler, const AsmForm *form, const Operand *operands) {
    bool is_backward = form->opcode == ISA_LW && is_based_on(&operands[1], operands[0].number);
    for (int32_t step = 0; step < 2; step++) {
        int32_t half = is_backward ? 1 - step : step;
        access(assembler, form->opcode, operands[0].number + half, &operands[1], 4 * half);
    }
}

// The expansions below change their register between two accesses. If it is also the base, the
// address moves to `$at` first.
static Operand safe_address(Assembler *assembler, const Operand *operands) {
    if (!is_based_on(&operands[1], operands[0].number))
        return operands[1];
    load_address(assembler, ISA_AT, &operands[1]);
    return (Operand){OPERAND_ADDRESS, ISA_AT, .span = operands[1].span};
}

void expand_unaligned_word(Assembler *assembler, const AsmForm *form, const Operand *operands) {
    bool is_load = form->opcode == ISA_LWL;
    Operand address = is_load ? safe_address(assembler, operands) : operands[1];
    access(assembler, form->opcode, operands[0].number, &address, 3);
    access(assembler, is_load ? ISA_LWR : ISA_SWR, operands[0].number, &address, 0);
}

void expand_unaligned_half_load(Assembler *assembler, const AsmForm *form,
                                const Operand *operands) {
    uint32_t target = operands[0].number;
    Operand address = safe_address(assembler, operands);
    access(assembler, form->opcode, target, &address, 1);
    access(assembler, ISA_LBU, ISA_AT, &address, 0);
    emit_fields(assembler, ISA_SLL, target, target, 8);
    emit_fields(assembler, ISA_OR, target, target, ISA_AT);
}

// `$at` may be busy with the address, so the register itself is rotated, then rotated back.
void expand_unaligned_half_store(Assembler *assembler, const AsmForm *form,
                                 const Operand *operands) {
    uint32_t source = operands[0].number;
    Operand address = safe_address(assembler, operands);
    access(assembler, form->opcode, source, &address, 0);
    if (is_based_on(&address, ISA_AT))
        emit_fields(assembler, ISA_ROTR, source, source, 8);
    else
        expand_constant_rotation(assembler, false, source, source, 8);
    access(assembler, form->opcode, source, &address, 1);
    expand_constant_rotation(assembler, true, source, source, 8);
}
