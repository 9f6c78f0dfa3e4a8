#include "mips-sim/asm/operands.h"

#include "mips-sim/asm/expression.h"
#include "mips-sim/asm/mistakes.h"
#include "mips-sim/asm/report.h"
#include "mips-sim/asm/symbols.h"

static bool starts_base(const AsmToken *token) {
    return token->kind == '(' && token[1].kind == TOKEN_REGISTER;
}

// base: '(' REGISTER ')'
static bool read_base(Assembler *assembler, Operand *operand) {
    const AsmToken *token = ++assembler->token;
    if (token->kind == TOKEN_NAME &&
        mistake_in_register(assembler, symbol_named(assembler, token)->label.name,
                            asm_span(assembler, token)))
        return false;
    if (token->kind != TOKEN_REGISTER || token->bank != ISA_BANK_GENERAL)
        return asm_unexpected(
            assembler, _(assembler->context, "these brackets hold a register, as in `4($sp)`"));
    operand->kind = OPERAND_ADDRESS;
    operand->number = token->number;
    assembler->token++;
    if (asm_accept(assembler, ')'))
        return true;
    const AsmToken *next = assembler->token;
    if ((next->kind == '+' || next->kind == '-' || next->kind == ',') &&
        next[1].kind == TOKEN_REGISTER) {
        asm_error(assembler, span_join(asm_span(assembler, token), asm_span(assembler, next + 1)),
                  "wrong-operand", "an address holds only one register");
        asm_note(assembler, (Span){0},
                 next->kind == '-'
                     ? N_("subtract the two registers first, with `subu`")
                     : N_("an offset is a constant; add the two registers first, with `addu`"));
        return false;
    }
    bool has_sum = next->kind == '+' || next->kind == '-';
    return asm_unexpected(
        assembler, has_sum ? _(assembler->context, "an offset stands before the brackets: `4($sp)`")
                           : _(assembler->context, "a `)` is missing here"));
}

// expression base?
static bool read_value_or_address(Assembler *assembler, Operand *operand) {
    const AsmToken *first = assembler->token;
    AsmValue *value = &operand->value;
    if (!expression_read(assembler, value))
        return false;
    if (value->number < INT32_MIN || value->number > UINT32_MAX)
        return asm_error(assembler, expression_span(assembler, first), "number-too-large",
                         "this constant does not fit in 32 bits");
    value->number = (int32_t)value->number;
    operand->kind = OPERAND_VALUE;
    operand->has_offset = true;

    const AsmToken *next = assembler->token;
    while (next->kind == ',')
        next++;
    if (!starts_base(next) && assembler->token->kind != '(')
        return true;
    assembler->token = next;
    return read_base(assembler, operand);
}

// operand: REGISTER | base | REAL | expression base?
static bool read_operand(Assembler *assembler, Operand *operand) {
    const AsmToken *token = assembler->token;
    if (asm_accept(assembler, TOKEN_REGISTER)) {
        operand->kind = token->bank == ISA_BANK_GENERAL ? OPERAND_REGISTER
                        : token->bank == ISA_BANK_FLOAT ? OPERAND_FLOAT_REGISTER
                                                        : OPERAND_FLAG;
        operand->number = token->number;
        return true;
    }
    if (starts_base(token))
        return read_base(assembler, operand);
    if (asm_accept(assembler, TOKEN_STRING)) {
        operand->kind = OPERAND_STRING;
        return true;
    }
    if (expression_is_real(token)) {
        operand->kind = OPERAND_REAL;
        return expression_read_real(assembler, &operand->real);
    }
    if (!expression_starts_at(token))
        return asm_unexpected(
            assembler, _(assembler->context, "a register, a number or a label is expected here"));
    return read_value_or_address(assembler, operand);
}

bool operands_read(Assembler *assembler, WrittenOperands *operands) {
    operands->count = 0;
    while (asm_has_more(assembler) && operands->count <= ISA_OPERAND_LIMIT) {
        Operand *operand = &operands->items[operands->count++];
        const AsmToken *first = assembler->token;
        *operand = (Operand){0};
        if (!read_operand(assembler, operand))
            return false;
        operand->span = expression_span(assembler, first);
    }
    return true;
}

enum {
    GENERAL = 1 << OPERAND_REGISTER,
    FLOAT = 1 << OPERAND_FLOAT_REGISTER,
    FLAG = 1 << OPERAND_FLAG,
    VALUE = 1 << OPERAND_VALUE,
    ADDRESS = 1 << OPERAND_ADDRESS,
    REAL = 1 << OPERAND_REAL,
};

// clang-format off
const RuleInfo operand_rules[] = {
    [RULE_REGISTER]      = {GENERAL, 0, 0, N_("a register"), NULL, NULL},
    [RULE_PAIR]          = {GENERAL, 0, 0, N_("a register before `$31`"), NULL, NULL},
    [RULE_FLOAT]         = {FLOAT, 0, 0, N_("a floating-point register"), NULL, NULL},
    [RULE_DOUBLE]        = {FLOAT, 0, 0, N_("an even floating-point register"), NULL, NULL},
    [RULE_CONTROL]       = {GENERAL | FLOAT, 0, 0, N_("a coprocessor's register"), "$12", NULL},
    [RULE_FLAG]          = {FLAG | VALUE, 0, 7, N_("a condition flag, from 0 to 7"), "1", NULL},
    [RULE_SIGNED]        = {VALUE, -32768, 32767, N_("a constant from -32768 to 32767"), "100", NULL},
    [RULE_UNSIGNED]      = {VALUE, 0, 65535, N_("a constant from 0 to 65535"), "100", NULL},
    [RULE_FIVE_BITS]     = {VALUE, 0, 31, N_("a constant from 0 to 31"), "5", NULL},
    [RULE_TEN_BITS]      = {VALUE, 0, 1023, N_("a constant from 0 to 1023"), "5", NULL},
    [RULE_TWENTY_BITS]   = {VALUE, 0, 1048575, N_("a constant from 0 to 1048575"), "5", NULL},
    [RULE_SIZE]          = {VALUE, 1, 32, N_("a constant from 1 to 32"), "8", NULL},
    [RULE_CONSTANT]      = {VALUE, 0, 0, N_("a constant"), "100", NULL},
    [RULE_SOURCE]        = {GENERAL | VALUE, 0, 0, N_("a register or a constant"), NULL, "100"},
    [RULE_SHIFT_SOURCE]  = {GENERAL | VALUE, 0, 31, N_("a register or a constant from 0 to 31"), NULL, "5"},
    [RULE_REAL]          = {REAL | VALUE, INT32_MIN, INT32_MAX, N_("a number"), "1.5", NULL},
    [RULE_SHORT_ADDRESS] = {ADDRESS, -32768, 32767, N_("an address such as `8($sp)`"), "8($sp)", NULL},
    [RULE_ADDRESS]       = {ADDRESS | VALUE, 0, 0, N_("an address or a label"), "8($sp)", "label"},
    [RULE_BASE]          = {ADDRESS, 0, 0, N_("a register in brackets"), "($t1)", NULL},
    [RULE_TARGET]        = {VALUE, 0, 0, N_("a label"), "label", NULL},
};
// clang-format on

static bool register_fits(const Operand *operand, OperandRule rule) {
    switch (rule) {
    case RULE_PAIR: return operand->number < ISA_RA;
    case RULE_DOUBLE: return operand->number % 2 == 0;
    default: return true;
    }
}

// `%hi(x)` and its like are 16 bits, and fit only such a field.
static bool value_fits(AsmValue value, OperandRule rule) {
    const RuleInfo *info = &operand_rules[rule];
    if (value.part)
        return rule == RULE_SIGNED || rule == RULE_UNSIGNED || rule == RULE_SHORT_ADDRESS ||
               rule == RULE_SOURCE || rule == RULE_CONSTANT || rule == RULE_ADDRESS;
    if (info->least == info->most)
        return true;
    return value_is_constant(value) && value.number >= info->least && value.number <= info->most;
}

Fit operand_fit(const Operand *operand, OperandRule rule) {
    if (!(operand_rules[rule].kinds >> operand->kind & 1))
        return FIT_WRONG_KIND;
    if (rule == RULE_BASE)
        return operand->has_offset ? FIT_OUT_OF_RANGE : FIT_GOOD;
    bool has_value = operand->kind == OPERAND_VALUE || operand->kind == OPERAND_ADDRESS;
    bool fits = has_value ? value_fits(operand->value, rule) : register_fits(operand, rule);
    return fits ? FIT_GOOD : FIT_OUT_OF_RANGE;
}

// A constant's part is worked out at once.
Operand operand_part(const Operand *operand, Part part) {
    Operand result = *operand;
    uint32_t number = (uint32_t)operand->value.number;
    if (!value_is_constant(operand->value))
        result.value.part = part;
    else if (part != PART_LOW)
        result.value.number = (number + (part == PART_HIGH_ADJUSTED ? 0x8000 : 0)) >> 16;
    return result;
}
