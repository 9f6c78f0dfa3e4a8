// The operands of an instruction as they were written, and the rules that say which ones fit where.
#pragma once

#include "mips-sim/asm/assembler.h"
#include "mips-sim/isa/isa.h"

typedef enum {
    OPERAND_REGISTER,
    OPERAND_FLOAT_REGISTER,
    OPERAND_FLAG,
    OPERAND_VALUE,   // `5`, `label+4`
    OPERAND_ADDRESS, // `4($sp)`, `($t0)`, `label($t0)`
    OPERAND_REAL,
    OPERAND_STRING, // fits nowhere
} OperandKind;

typedef struct {
    OperandKind kind;
    uint8_t number;  // of the register, or of an address's base
    bool has_offset; // an address other than `($t0)`
    AsmValue value;  // a constant is from INT32_MIN to INT32_MAX: 0xffffffff is -1
    double real;
    Span span;
} Operand;

typedef struct {
    Operand items[ISA_OPERAND_LIMIT + 1]; // with room for one too many
    uint32_t count;
} WrittenOperands;

// Reads the rest of the statement. What is malformed is reported, and gives false.
bool operands_read(Assembler *assembler, WrittenOperands *operands);

typedef enum {
    RULE_NONE,
    RULE_REGISTER,
    RULE_PAIR, // a register and the next one
    RULE_FLOAT,
    RULE_DOUBLE,
    RULE_CONTROL,
    RULE_FLAG,
    RULE_SIGNED,
    RULE_UNSIGNED,
    RULE_FIVE_BITS,
    RULE_TEN_BITS,
    RULE_TWENTY_BITS,
    RULE_SIZE,
    RULE_CONSTANT,
    RULE_SOURCE,       // a register or a constant
    RULE_SHIFT_SOURCE, // a register or five bits
    RULE_REAL,
    RULE_SHORT_ADDRESS, // what one instruction can reach
    RULE_ADDRESS,
    RULE_BASE, // `($t0)`, after an index
    RULE_TARGET,
} OperandRule;

typedef enum { FIT_WRONG_KIND, FIT_OUT_OF_RANGE, FIT_GOOD } Fit;

typedef struct {
    uint32_t kinds;       // a bit for each OperandKind
    int64_t least, most;  // for a constant; if both are 0, any value will do, labels too
    const char *expected; // for a message, to be translated: "a register"
    const char *example, *other_example; // NULL stands for a register, and then for no other
} RuleInfo;

extern const RuleInfo operand_rules[];

Fit operand_fit(const Operand *operand, OperandRule rule);

// The same operand with only a part of its value.
Operand operand_part(const Operand *operand, Part part);

static inline bool operand_is_signed_half(const Operand *operand) {
    AsmValue value = operand->value;
    return value.part || (value_is_constant(value) && value.number == (int16_t)value.number);
}

static inline bool operand_is_unsigned_half(const Operand *operand) {
    AsmValue value = operand->value;
    return value.part || (value_is_constant(value) && value.number == (uint16_t)value.number);
}
