// MIPS compares only for "less than", and branches only on equality or on a sign.
#include "compiler/mips/selector.h"

typedef struct {
    IrOperation operation;
    const Value *left, *right; // a constant is on the right
} Comparison;

static Comparison comparison_of(const Value *value) {
    const Value *left = ir_operand(value, 0), *right = ir_operand(value, 1);
    if (ir_is_constant(left))
        return (Comparison){operation_swapped(value->operation), right, left};
    return (Comparison){value->operation, left, right};
}

static bool is_equality(IrOperation operation) {
    return operation == IR_EQUAL || operation == IR_NOT_EQUAL;
}

// A register that is 0 exactly when the two sides are equal.
static Register difference(Selector *selector, Comparison comparison) {
    Register left = select_value(selector, comparison.left);
    const Value *right = comparison.right;
    if (ir_equals(right, 0))
        return left;
    if (ir_is_constant(right) && fits_immediate(-(int64_t)right->constant))
        return select_immediate(selector, MIPS_ADDIU, left, -right->constant);
    return select_registers(selector, MIPS_XOR, left, select_value(selector, right));
}

static Condition order(Selector *selector, Comparison comparison) {
    IrOperation operation = operation_signed(comparison.operation);
    bool is_unsigned = operation_has(comparison.operation, UNSIGNED);
    // `a > b` is `b < a`, or else `not a < b + 1`.
    bool is_reversed = operation == IR_GREATER || operation == IR_LESS_EQUAL;
    bool is_inverted = operation == IR_GREATER_EQUAL || operation == IR_LESS_EQUAL;
    Register left = select_value(selector, comparison.left);
    int64_t bound = (int64_t)comparison.right->constant + is_reversed;
    if (ir_is_constant(comparison.right) && !ir_equals(comparison.right, 0) &&
        fits_immediate(bound) && (!is_unsigned || bound > 0))
        return (Condition){
            select_immediate(selector, is_unsigned ? MIPS_SLTIU : MIPS_SLTI, left, (int32_t)bound),
            is_inverted != is_reversed};
    Register right = select_value(selector, comparison.right);
    return (Condition){select_registers(selector, is_unsigned ? MIPS_SLTU : MIPS_SLT,
                                        is_reversed ? right : left, is_reversed ? left : right),
                       is_inverted};
}

Register select_comparison(Selector *selector, const Value *value) {
    Comparison comparison = comparison_of(value);
    Condition *condition = &selector->values[value->id].condition;
    if (is_equality(comparison.operation)) {
        *condition =
            (Condition){difference(selector, comparison), comparison.operation == IR_EQUAL};
        return condition->is_inverted
                   ? select_immediate(selector, MIPS_SLTIU, condition->flag, 1)
                   : select_registers(selector, MIPS_SLTU, ZERO, condition->flag);
    }
    *condition = order(selector, comparison);
    return condition->is_inverted ? select_immediate(selector, MIPS_XORI, condition->flag, 1)
                                  : condition->flag;
}

static Condition condition_of(Selector *selector, const Value *value) {
    return ir_has(value, COMPARES) ? selector->values[value->id].condition
                                   : (Condition){.flag = select_value(selector, value)};
}

// The result starts as one of the two values. That needs no move if the value is not used again,
// which is likelier for a phi or a value with a single use.
static uint32_t overwrite_cost(const Value *value) {
    return ir_has(value, FLOATING)                               ? 2
           : value->operation == IR_PHI || value->use_count == 1 ? 0
                                                                 : 1;
}

// `x < 0 ? y + constant : y` is the correction of a quotient (see division.c), and seldom adds.
static bool is_correction(const Value *select, int32_t *added) {
    int32_t bound;
    return ir_matches(ir_operand(select, 0), IR_LESS, &bound) && bound == 0 &&
           ir_matches(ir_operand(select, 1), IR_ADD, added) &&
           ir_operand(select, 2)->operation == IR_MULTIPLY_HIGH_UNSIGNED &&
           ir_operand(select->operands[1], 0) == select->operands[2];
}

static Register correction(Selector *selector, const Value *select, int32_t added) {
    Register tested = select_value(selector, ir_operand(select->operands[0], 0));
    Register result = mips_new_register(selector->routine);
    select_copy(selector, result, select->operands[2]);
    select_emit(selector, mips_on_immediate(MIPS_ADD_IF_NEGATIVE, result, tested, added));
    return result;
}

Register select_choice(Selector *selector, const Value *select) {
    int32_t added;
    if (is_correction(select, &added))
        return correction(selector, select, added);
    Condition condition = condition_of(selector, ir_operand(select, 0));
    const Value *if_true = ir_operand(select, 1), *if_false = ir_operand(select, 2);
    bool starts_true = overwrite_cost(if_true) < overwrite_cost(if_false);
    Register other = select_value(selector, starts_true ? if_false : if_true);
    Register result = mips_new_register(selector->routine);
    select_copy(selector, result, starts_true ? if_true : if_false);
    Opcode opcode = condition.is_inverted != starts_true ? MIPS_MOVZ : MIPS_MOVN;
    select_emit(selector, mips_on_registers(opcode, result, other, condition.flag));
    return result;
}

// The branch that tests the left side's sign, if one will do; MIPS_J otherwise.
static Opcode sign_test(Comparison comparison) {
    static const struct {
        IrOperation operation;
        int32_t constant;
        Opcode opcode;
    } tests[] = {
        {IR_LESS, 0, MIPS_BLTZ},          {IR_LESS, 1, MIPS_BLEZ},
        {IR_LESS_EQUAL, -1, MIPS_BLTZ},   {IR_LESS_EQUAL, 0, MIPS_BLEZ},
        {IR_GREATER, -1, MIPS_BGEZ},      {IR_GREATER, 0, MIPS_BGTZ},
        {IR_GREATER_EQUAL, 0, MIPS_BGEZ}, {IR_GREATER_EQUAL, 1, MIPS_BGTZ},
    };
    // An index that cannot be too large can only be negative.
    if (comparison.operation == IR_BELOW &&
        comparison.right->range.low > MAXIMUM(comparison.left->range.high, 0))
        return MIPS_BGEZ;
    for (uint32_t index = 0; index < COUNT_OF(tests); index++)
        if (tests[index].operation == comparison.operation &&
            ir_equals(comparison.right, tests[index].constant))
            return tests[index].opcode;
    return MIPS_J;
}

MipsCode *select_branch(Selector *selector, const Value *value) {
    if (ir_has(value, COMPARES)) {
        Comparison comparison = comparison_of(value);
        if (is_equality(comparison.operation)) {
            Register left = select_value(selector, comparison.left);
            return select_emit(selector,
                               (MipsCode){comparison.operation == IR_EQUAL ? MIPS_BEQ : MIPS_BNE,
                                          .left = left,
                                          .right = select_value(selector, comparison.right)});
        }
        Opcode opcode = sign_test(comparison);
        if (opcode != MIPS_J)
            return select_emit(selector,
                               (MipsCode){opcode, .left = select_value(selector, comparison.left)});
    }
    Condition condition = condition_of(selector, value);
    return select_emit(
        selector, (MipsCode){condition.is_inverted ? MIPS_BEQ : MIPS_BNE, .left = condition.flag});
}
