#include "mips-sim/machine/float_control.h"

#include <fenv.h>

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

// Not inlined, so that the compiler cannot move the arithmetic across the calls to <fenv.h>.
__attribute__((noinline)) static void compute(Registers *registers,
                                              const Instruction *instruction) {
    switch (instruction->opcode) {
#define X(id, meaning)                                                                             \
    case ISA_##id: compute_##id(registers, &instruction->operands, (Sources){0}); break;
        FLOAT_COMPUTATIONS(X)
#undef X
    default: break;
    }
}

static uint32_t compute_on_host(Registers *registers, const Instruction *instruction) {
    static const int modes[] = {FE_TONEAREST, FE_TOWARDZERO, FE_UPWARD, FE_DOWNWARD};
    static const int exceptions[] = {FE_INEXACT, FE_UNDERFLOW, FE_OVERFLOW, FE_DIVBYZERO,
                                     FE_INVALID};
    fesetround(modes[registers->float_control & ROUNDING_BITS]);
    feclearexcept(FE_ALL_EXCEPT);
    compute(registers, instruction);
    int raised = fetestexcept(FE_ALL_EXCEPT);
    fesetround(FE_TONEAREST);
    uint32_t cause = 0;
    for (uint32_t i = 0; i < COUNT_OF(exceptions); i++)
        cause |= raised & exceptions[i] ? 1U << i : 0;
    return cause;
}

typedef struct {
    double value;
    bool signals; // it is a signalling NaN, by MIPS's rule
} Input;

static Input input_of(const Registers *registers, bool is_double, uint32_t number) {
    double value =
        is_double ? registers_double(registers, number) : registers_single(registers, number);
    bool top_bit = is_double ? registers_pair(registers, number) >> 51 & 1
                             : registers->floats[number] >> 22 & 1;
    return (Input){value, isnan(value) && top_bit};
}

static bool converts_to_word(IsaOpcode opcode) {
    return (opcode >= ISA_ROUND_W_S && opcode <= ISA_CVT_W_S) ||
           (opcode >= ISA_ROUND_W_D && opcode <= ISA_CVT_W_D);
}

static uint32_t conversion_cause(const Instruction *instruction, const Registers *before,
                                 int32_t result, double value) {
    if (!(value > result - 1.0 && value < result + 1.0))
        return FLOAT_INVALID;
    if (value > INT32_MAX) {
        // The result is the largest integer whether this was rounded down to it or up past it. Two
        // less is rounded the same way, and tells.
        Registers trial = *before;
        registers_set_double(&trial, instruction->operands.s, value - 2);
        compute_on_host(&trial, instruction);
        if (trial.floats[instruction->operands.d] != INT32_MAX - 2)
            return FLOAT_INVALID;
    }
    return result != value ? FLOAT_INEXACT : 0;
}

// The exceptions of the multiplication alone, in `madd.s` and its like.
static uint32_t product_cause(const Instruction *instruction, const Registers *before,
                              bool is_double) {
    Instruction product = *instruction;
    product.opcode = is_double ? ISA_MUL_D : ISA_MUL_S;
    Registers trial = *before;
    return compute_on_host(&trial, &product);
}

// The host's exceptions are right, except about NaNs and about what fits in a word.
static uint32_t cause_of(const Instruction *instruction, const Registers *before,
                         const Registers *after, uint32_t on_host) {
    IsaOpcode opcode = instruction->opcode;
    const Operands *operands = &instruction->operands;
    if (opcode == ISA_CVT_S_W || opcode == ISA_CVT_D_W)
        return on_host;
    bool is_double = isa_has_operand(opcode, ISA_OPERAND_DS);
    bool is_binary = isa_has_operand(opcode, is_double ? ISA_OPERAND_DT : ISA_OPERAND_FT);
    Input left = input_of(before, is_double, operands->s);
    Input right = is_binary ? input_of(before, is_double, operands->t) : left;
    if (converts_to_word(opcode))
        return conversion_cause(instruction, before, (int32_t)after->floats[operands->d],
                                left.value);
    Input addend =
        isa_multiplies_and_adds(opcode) ? input_of(before, is_double, operands->flag) : (Input){0};
    if (!isunordered(left.value, right.value) && isnan(addend.value))
        return product_cause(instruction, before, is_double) | (addend.signals ? FLOAT_INVALID : 0);
    if (!isunordered(left.value, right.value))
        return on_host;
    bool compares = opcode == ISA_C_F_S || opcode == ISA_C_F_D;
    bool signals = left.signals || right.signals || addend.signals ||
                   (compares && operands->constant & COMPARE_SIGNALS);
    return signals ? FLOAT_INVALID : 0;
}

static uint32_t trapping_exceptions(uint32_t control) {
    return control >> CAUSE_SHIFT & control >> ENABLES_SHIFT & ALL_EXCEPTIONS;
}

bool float_control_compute(Machine *machine, const Instruction *instruction) {
    Registers *registers = &machine->state.registers;
    if (!machine->code.uses_float_control) {
        compute(registers, instruction);
        return true;
    }
    Registers result = *registers;
    uint32_t cause =
        cause_of(instruction, registers, &result, compute_on_host(&result, instruction));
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
