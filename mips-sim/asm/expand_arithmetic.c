#include "mips-sim/asm/emit.h"
#include "mips-sim/asm/expansions.h"
#include "mips-sim/asm/literals.h"
#include "mips-sim/asm/report.h"

void expand_real(Assembler *assembler, const AsmForm *form, const Operand *operands) {
    if (form->opcode == ISA_SYSCALL && operands[0].value.number)
        asm_warning(assembler, operands[0].span, "ignored-operand",
                    "this number is ignored: the one in `$v0` chooses the system call");
    emit_real(assembler, form->opcode, operands);
}

// SPIM takes any register's number for that of a floating-point one.
void expand_by_number(Assembler *assembler, const AsmForm *form, const Operand *operands) {
    asm_warning(assembler, operands[1].span, "register-as-float", "here this stands for `$f%u`",
                operands[1].number);
    emit_real(assembler, form->opcode, operands);
}

// A shift of `$zero`, whose amount tells the processor what to wait for.
void expand_barrier(Assembler *assembler, const AsmForm *form, const Operand *operands) {
    (void)operands;
    emit_fields(assembler, form->opcode, ISA_ZERO, ISA_ZERO, form->variant);
}

void expand_li(Assembler *assembler, const AsmForm *form, const Operand *operands) {
    (void)form;
    Operand constant = operands[1];
    constant.value.forbids_label = !constant.value.part;
    emit_load_value(assembler, operands[0].number, &constant);
}

void expand_negative_lui(Assembler *assembler, const AsmForm *form, const Operand *operands) {
    emit_immediate(assembler, form->opcode, operands[0].number, ISA_ZERO, &operands[1]);
}

void expand_real_constant(Assembler *assembler, const AsmForm *form, const Operand *operands) {
    bool is_single = form->rules[0] == RULE_FLOAT;
    double real =
        operands[1].kind == OPERAND_REAL ? operands[1].real : (double)operands[1].value.number;
    uint64_t bits = literal_real_bits(real, is_single);
    for (uint32_t half = 0; half < (is_single ? 1 : 2); half++) {
        Operand word = {OPERAND_VALUE, .value.number = (int32_t)(bits >> 32 * half)};
        emit_fields(assembler, form->opcode, emit_source(assembler, &word, &operands[0]),
                    operands[0].number + half, 0);
    }
}

void expand_from_zero(Assembler *assembler, const AsmForm *form, const Operand *operands) {
    emit_fields(assembler, form->opcode, operands[0].number, ISA_ZERO, operands[1].number);
}

void expand_not(Assembler *assembler, const AsmForm *form, const Operand *operands) {
    emit_fields(assembler, form->opcode, operands[0].number, operands[1].number, ISA_ZERO);
}

// With `$at` all ones for a negative number, (x ^ $at) - $at is -x; with `$at` zero, it is x.
void expand_abs(Assembler *assembler, const AsmForm *form, const Operand *operands) {
    uint32_t target = operands[0].number, source = operands[1].number;
    emit_claim_at(assembler, &operands[1]);
    emit_fields(assembler, ISA_SRA, ISA_AT, source, 31);
    emit_fields(assembler, ISA_XOR, target, ISA_AT, source);
    emit_fields(assembler, form->opcode, target, target, ISA_AT);
}

void expand_pair_move(Assembler *assembler, const AsmForm *form, const Operand *operands) {
    for (uint32_t half = 0; half < 2; half++)
        emit_fields(assembler, form->opcode, operands[0].number + half, operands[1].number + half,
                    0);
}

// The form of an instruction that takes this constant in place of a register, or ISA_INVALID.
static IsaOpcode immediate_form(IsaOpcode opcode, const Operand *constant) {
    static const IsaOpcode immediate_forms[][2] = {
        {ISA_ADD, ISA_ADDI}, {ISA_ADDU, ISA_ADDIU}, {ISA_SLT, ISA_SLTI}, {ISA_SLTU, ISA_SLTIU},
        {ISA_AND, ISA_ANDI}, {ISA_OR, ISA_ORI},     {ISA_XOR, ISA_XORI}};
    for (size_t index = 0; index < COUNT_OF(immediate_forms); index++) {
        IsaOpcode immediate_id = immediate_forms[index][1];
        if (immediate_forms[index][0] == opcode &&
            (isa_has_operand(immediate_id, ISA_OPERAND_SIGNED)
                 ? operand_is_signed_half(constant)
                 : operand_is_unsigned_half(constant)))
            return immediate_id;
    }
    return ISA_INVALID;
}

// There is no real `subi`: the shortest way is to add the opposite.
static bool try_immediate(Assembler *assembler, IsaOpcode opcode, const Operand *operands) {
    Operand constant = operands[2];
    if ((opcode == ISA_SUB || opcode == ISA_SUBU) && !emit_follows_mars(assembler) &&
        !constant.value.part) {
        opcode = opcode == ISA_SUB ? ISA_ADD : ISA_ADDU;
        constant.value.number = -constant.value.number;
    }
    IsaOpcode immediate_id = immediate_form(opcode, &constant);
    if (immediate_id != ISA_INVALID)
        emit_immediate(assembler, immediate_id, operands[0].number, operands[1].number, &constant);
    return immediate_id != ISA_INVALID;
}

// For these MARS takes two words to load a constant, even one that fits 16 signed bits.
static bool mars_loads_halves(const AsmForm *form) {
    return form->opcode == ISA_ADDU || form->opcode == ISA_SUBU || form->opcode == ISA_AND ||
           form->opcode == ISA_OR || form->opcode == ISA_XOR;
}

void expand_arithmetic(Assembler *assembler, const AsmForm *form, const Operand *operands) {
    const Operand *source = &operands[2];
    bool is_constant = source->kind == OPERAND_VALUE;
    bool is_mars_constant = is_constant && !source->value.part && emit_follows_mars(assembler);
    // Nor does it turn `addu` into `addiu`.
    bool has_no_immediate_form =
        is_mars_constant && form->opcode == ISA_ADDU && form->rules[2] == RULE_SOURCE;
    if (is_constant && !has_no_immediate_form && try_immediate(assembler, form->opcode, operands))
        return;
    uint32_t right = ISA_AT;
    if (is_mars_constant && mars_loads_halves(form)) {
        emit_claim_at(assembler, &operands[1]);
        emit_load_halves(assembler, ISA_AT, source);
    } else {
        right = emit_source(assembler, source, &operands[1]);
    }
    emit_fields(assembler, form->opcode, operands[0].number, operands[1].number, right);
}

static IsaOpcode shift_by_register(IsaOpcode shift) {
    switch (shift) {
    case ISA_SLL: return ISA_SLLV;
    case ISA_SRL: return ISA_SRLV;
    case ISA_SRA: return ISA_SRAV;
    default: return ISA_ROTRV;
    }
}

void expand_shift(Assembler *assembler, const AsmForm *form, const Operand *operands) {
    bool is_constant = operands[2].kind == OPERAND_VALUE;
    emit_real(assembler, is_constant ? form->opcode : shift_by_register(form->opcode), operands);
}

// MARS has no `rotr`, so it joins two shifts.
void expand_constant_rotation(Assembler *assembler, bool is_left, uint32_t target, uint32_t source,
                              uint32_t amount) {
    if (!emit_follows_mars(assembler)) {
        emit_fields(assembler, ISA_ROTR, target, source, is_left ? -amount : amount);
        return;
    }
    emit_fields(assembler, is_left ? ISA_SRL : ISA_SLL, ISA_AT, source, -amount);
    emit_fields(assembler, is_left ? ISA_SLL : ISA_SRL, target, source, amount);
    emit_fields(assembler, ISA_OR, target, target, ISA_AT);
}

void expand_rotation(Assembler *assembler, const AsmForm *form, const Operand *operands) {
    uint32_t target = operands[0].number, source = operands[1].number, amount = operands[2].number;
    bool is_left = form->opcode == ISA_SLL;
    if (operands[2].kind == OPERAND_VALUE) {
        expand_constant_rotation(assembler, is_left, target, source, operands[2].value.number);
    } else if (emit_follows_mars(assembler)) {
        emit_fields(assembler, ISA_SUBU, ISA_AT, ISA_ZERO, amount);
        emit_fields(assembler, is_left ? ISA_SRLV : ISA_SLLV, ISA_AT, source, ISA_AT);
        emit_fields(assembler, is_left ? ISA_SLLV : ISA_SRLV, target, source, amount);
        emit_fields(assembler, ISA_OR, target, target, ISA_AT);
    } else {
        if (is_left)
            emit_fields(assembler, ISA_SUBU, ISA_AT, ISA_ZERO, amount);
        emit_fields(assembler, ISA_ROTRV, target, source, is_left ? ISA_AT : amount);
    }
}

void expand_two_sources(Assembler *assembler, const AsmForm *form, const Operand *operands) {
    uint32_t right = emit_source(assembler, &operands[1], &operands[0]);
    emit_fields(assembler, form->opcode, operands[0].number, right, 0);
}

// A product fits 32 bits if HI is 0, or for a signed one, 32 copies of LO's sign.
void expand_product(Assembler *assembler, const AsmForm *form, const Operand *operands) {
    uint32_t target = operands[0].number;
    expand_two_sources(assembler, form, operands + 1);
    if (form->variant == CHECKS_OVERFLOW) {
        bool is_signed = form->opcode == ISA_MULT;
        emit_fields(assembler, ISA_MFHI, ISA_AT, 0, 0);
        if (is_signed) {
            emit_fields(assembler, ISA_MFLO, target, 0, 0);
            emit_fields(assembler, ISA_SRA, target, target, 31);
        }
        emit_break_unless(assembler, ISA_BEQ, ISA_AT, is_signed ? target : ISA_ZERO,
                          ISA_CODE_OVERFLOW);
    }
    emit_fields(assembler, ISA_MFLO, target, 0, 0);
}

void expand_division(Assembler *assembler, const AsmForm *form, const Operand *operands) {
    const Operand *divisor = &operands[2];
    // `div $0, a, b` is how gcc writes the real instruction.
    if (operands[0].number == ISA_ZERO && divisor->kind == OPERAND_REGISTER && !form->variant &&
        !emit_follows_mars(assembler)) {
        emit_real(assembler, form->opcode, operands + 1);
        return;
    }
    uint32_t right = emit_source(assembler, divisor, &operands[1]);
    if (divisor->kind == OPERAND_REGISTER || divisor->value.number == 0)
        emit_break_unless(assembler, ISA_BNE, right, ISA_ZERO, ISA_CODE_DIVISION_BY_ZERO);
    emit_fields(assembler, form->opcode, operands[1].number, right, 0);
    emit_fields(assembler, form->variant == TAKES_REMAINDER ? ISA_MFHI : ISA_MFLO,
                operands[0].number, 0, 0);
}
