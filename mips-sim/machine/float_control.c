#include "mips-sim/machine/float_control.h"

#include "mips-sim/machine/meaning.h"

// FCSR has the five exceptions three times: seen so far, enabled to trap, and just caused.
enum { FLAGS_SHIFT = 2, ENABLES_SHIFT = 7, CAUSE_SHIFT = 12, ALL_EXCEPTIONS = 31 };
enum {
    ROUNDING_BITS = 3,
    EXCEPTION_BITS = ALL_EXCEPTIONS << CAUSE_SHIFT | ALL_EXCEPTIONS << FLAGS_SHIFT,
    ENABLE_BITS = ALL_EXCEPTIONS << ENABLES_SHIFT | ROUNDING_BITS,
};
// The other control registers, which but for the first are views of parts of FCSR.
enum { IMPLEMENTATION = 0, CONDITION_CODES = 25, EXCEPTIONS = 26, ENABLES = 28 };
enum { HAS_SINGLE_DOUBLE_AND_WORD = 1 << 16 | 1 << 17 | 1 << 20 };

// Without a `rounding`, the host computes.
static void compute(Registers *registers, const Instruction *instruction, Rounding *rounding) {
    switch (instruction->opcode) {
#define X(id, meaning)                                                                             \
    case ISA_##id: compute_rounded_##id(registers, &instruction->operands, rounding); break;
        FLOAT_COMPUTATIONS(X)
#undef X
    default: break;
    }
}

// A NaN signals if the top bit of its fraction is set, by MIPS's rule, or if the instruction says
// that they all do.
static bool is_signalling(const Registers *registers, bool is_double, uint32_t number,
                          bool all_signal) {
    double value =
        is_double ? registers_double(registers, number) : registers_single(registers, number);
    bool top_bit = is_double ? registers_pair(registers, number) >> 51 & 1
                             : registers->floats[number] >> 22 & 1;
    return isnan(value) && (top_bit || all_signal);
}

static bool reads_signalling_nan(const Instruction *instruction, const Registers *registers) {
    IsaOpcode opcode = instruction->opcode;
    const Operands *operands = &instruction->operands;
    if (opcode == ISA_CVT_S_W || opcode == ISA_CVT_D_W)
        return false;
    bool is_double = isa_has_operand(opcode, ISA_OPERAND_DS);
    bool is_binary = isa_has_operand(opcode, is_double ? ISA_OPERAND_DT : ISA_OPERAND_FT);
    bool all_signal =
        (opcode == ISA_C_F_S || opcode == ISA_C_F_D) && operands->constant & COMPARE_SIGNALS;
    return is_signalling(registers, is_double, operands->s, all_signal) ||
           (is_binary && is_signalling(registers, is_double, operands->t, all_signal)) ||
           (isa_multiplies_and_adds(opcode) &&
            is_signalling(registers, is_double, operands->flag, all_signal));
}

static uint32_t trapping_exceptions(uint32_t control) {
    return control >> CAUSE_SHIFT & control >> ENABLES_SHIFT & ALL_EXCEPTIONS;
}

bool float_control_compute(Machine *machine, const Instruction *instruction) {
    Registers *registers = &machine->state.registers;
    if (!machine->code.uses_float_control) {
        compute(registers, instruction, NULL);
        return true;
    }
    Registers result = *registers;
    Rounding rounding = {.mode = registers->float_control & ROUNDING_BITS};
    compute(&result, instruction, &rounding);
    uint32_t cause =
        rounding.exceptions | (reads_signalling_nan(instruction, registers) ? FLOAT_INVALID : 0);
    registers->float_control &= ~(ALL_EXCEPTIONS << CAUSE_SHIFT);
    registers->float_control |= cause << CAUSE_SHIFT;
    uint32_t trapping = trapping_exceptions(registers->float_control);
    if (trapping)
        return machine_fail(machine, FAULT_FLOAT, trapping);
    result.float_control = registers->float_control | cause << FLAGS_SHIFT;
    *registers = result;
    return true;
}

// The first condition flag was there before the seven others, and stands apart from them.
static uint32_t condition_bit(uint32_t number, uint32_t flag) {
    return number == CONDITION_CODES ? flag : flag == 0 ? 23 : 24 + flag;
}

static bool has_conditions(uint32_t number) {
    return number == CONDITION_CODES || number == FLOAT_CONTROL_STATUS;
}

static uint32_t control_bits(uint32_t number) {
    switch (number) {
    case EXCEPTIONS: return EXCEPTION_BITS;
    case ENABLES: return ENABLE_BITS;
    case FLOAT_CONTROL_STATUS: return EXCEPTION_BITS | ENABLE_BITS;
    default: return 0;
    }
}

uint32_t float_control_read(const Registers *registers, uint32_t number) {
    if (number == IMPLEMENTATION)
        return HAS_SINGLE_DOUBLE_AND_WORD;
    uint32_t value = registers->float_control & control_bits(number);
    for (uint32_t flag = 0; has_conditions(number) && flag < 8; flag++)
        value |= (uint32_t)registers->conditions[flag] << condition_bit(number, flag);
    return value;
}

bool float_control_write(Machine *machine, uint32_t number, uint32_t value) {
    Registers *registers = &machine->state.registers;
    uint32_t bits = control_bits(number);
    registers->float_control = (registers->float_control & ~bits) | (value & bits);
    for (uint32_t flag = 0; has_conditions(number) && flag < 8; flag++)
        registers->conditions[flag] = value >> condition_bit(number, flag) & 1;
    uint32_t trapping = trapping_exceptions(registers->float_control);
    return !trapping || machine_fail(machine, FAULT_FLOAT, trapping);
}
