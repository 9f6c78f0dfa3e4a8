#include "mips-sim/asm/emit.h"
#include "mips-sim/asm/expansions.h"

static bool is_plain_constant(const Operand *operand) {
    return operand->kind == OPERAND_VALUE && value_is_constant(operand->value) &&
           !operand->value.part;
}

static bool is_zero(const Operand *operand) {
    if (operand->kind == OPERAND_REGISTER)
        return operand->number == ISA_ZERO;
    return is_plain_constant(operand) && operand->value.number == 0;
}

// Sets `target` to `left < right`, or to `right < left` if the variant is SWAPPED.
static void emit_less(Assembler *assembler, const AsmForm *form, uint32_t variant, uint32_t target,
                      const Operand *left, const Operand *right, bool allows_immediate) {
    if (allows_immediate && !(variant & SWAPPED) && is_plain_constant(right) &&
        operand_is_signed_half(right)) {
        emit_immediate(assembler, form->opcode == ISA_SLT ? ISA_SLTI : ISA_SLTIU, target,
                       left->number, right);
        return;
    }
    uint32_t first = left->number, second = emit_source(assembler, right, left);
    emit_fields(assembler, form->opcode, target, variant & SWAPPED ? second : first,
                variant & SWAPPED ? first : second);
}

// `slti` has its constant on the right, and n < x is the opposite of x < n + 1, unless n + 1 wraps
// round. Gives the variant that goes with the new bound.
static uint32_t unswap(const AsmForm *form, Operand *bound) {
    int64_t largest = form->opcode == ISA_SLT ? INT32_MAX : -1;
    if (!(form->variant & SWAPPED) || !is_plain_constant(bound) || bound->value.number == largest)
        return form->variant;
    bound->value.number = (int32_t)(bound->value.number + 1);
    return form->variant ^ (SWAPPED | NEGATED);
}

void expand_set_equal(Assembler *assembler, const AsmForm *form, const Operand *operands) {
    uint32_t target = operands[0].number, difference = target;
    bool is_mars = emit_follows_mars(assembler);
    if (!is_mars && is_zero(&operands[2]))
        difference = operands[1].number;
    else if (!is_mars && is_plain_constant(&operands[2]) && operand_is_unsigned_half(&operands[2]))
        emit_immediate(assembler, ISA_XORI, target, operands[1].number, &operands[2]);
    else
        emit_fields(assembler, form->opcode, target, operands[1].number,
                    emit_source(assembler, &operands[2], &operands[1]));

    if (form->variant & NEGATED) {
        emit_fields(assembler, ISA_SLTU, target, ISA_ZERO, difference);
    } else if (is_mars) {
        emit_fields(assembler, ISA_ORI, ISA_AT, ISA_ZERO, 1);
        emit_fields(assembler, ISA_SLTU, target, difference, ISA_AT);
    } else {
        emit_fields(assembler, ISA_SLTIU, target, difference, 1);
    }
}

void expand_set_order(Assembler *assembler, const AsmForm *form, const Operand *operands) {
    uint32_t target = operands[0].number;
    bool is_mars = emit_follows_mars(assembler);
    Operand bound = operands[2];
    uint32_t variant = is_mars || form->variant == SWAPPED ? form->variant : unswap(form, &bound);
    emit_less(assembler, form, variant, target, &operands[1], &bound, !is_mars);
    if (!(variant & NEGATED))
        return;
    if (is_mars) {
        emit_fields(assembler, ISA_ORI, ISA_AT, ISA_ZERO, 1);
        emit_fields(assembler, ISA_SUBU, target, ISA_AT, target);
    } else {
        emit_fields(assembler, ISA_XORI, target, target, 1);
    }
}

void expand_always(Assembler *assembler, const AsmForm *form, const Operand *operands) {
    emit_branch(assembler, form->opcode, ISA_ZERO, ISA_ZERO, &operands[0]);
}

void expand_call_register(Assembler *assembler, const AsmForm *form, const Operand *operands) {
    emit_fields(assembler, form->opcode, ISA_RA, operands[0].number, 0);
}

void expand_branch_zero(Assembler *assembler, const AsmForm *form, const Operand *operands) {
    emit_branch(assembler, form->opcode, operands[0].number, ISA_ZERO, &operands[1]);
}

void expand_branch_equal(Assembler *assembler, const AsmForm *form, const Operand *operands) {
    uint32_t constant = emit_source(assembler, &operands[1], &operands[0]);
    emit_branch(assembler, form->opcode, constant, operands[0].number, &operands[2]);
}

// MARS's `ble` with a small constant compares x - 1, which overflows for the least integer. The
// general expansion has as many words, and is right.
void expand_branch_order(Assembler *assembler, const AsmForm *form, const Operand *operands) {
    static const IsaOpcode against_zero[] = {
        [0] = ISA_BLTZ, [SWAPPED] = ISA_BGTZ, [NEGATED] = ISA_BGEZ, [SWAPPED | NEGATED] = ISA_BLEZ};
    bool is_mars = emit_follows_mars(assembler);
    if (!is_mars && form->opcode == ISA_SLT && is_zero(&operands[1])) {
        emit_branch(assembler, against_zero[form->variant], operands[0].number, 0, &operands[2]);
        return;
    }
    Operand bound = operands[1];
    bool unswaps = !is_mars || (form->opcode == ISA_SLT && !operand_is_signed_half(&bound));
    uint32_t variant = unswaps ? unswap(form, &bound) : form->variant;
    emit_less(assembler, form, variant, ISA_AT, &operands[0], &bound, true);
    emit_branch(assembler, variant & NEGATED ? ISA_BEQ : ISA_BNE, ISA_AT, ISA_ZERO, &operands[2]);
}
