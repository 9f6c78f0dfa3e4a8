#include "mips-sim/isa/isa.h"

// clang-format off
const IsaOperandInfo isa_operands[] = {
#define X(id, name, bits, is_optional) {name, bits, is_optional},
    ISA_OPERANDS(X)
#undef X
};

// The same bits as constants, so that the compiler works out each instruction's `fixed_bits`.
enum {
#define X(id, name, bits, is_optional) BITS_##id = (bits),
    ISA_OPERANDS(X)
#undef X
};

#define ROW(name, encoding, cycles, a, b, c, d, ...)                                               \
    {name, encoding, ~(uint32_t)(BITS_##a | BITS_##b | BITS_##c | BITS_##d), cycles,               \
     {ISA_OPERAND_##a, ISA_OPERAND_##b, ISA_OPERAND_##c, ISA_OPERAND_##d}},

const IsaInstruction isa_instructions[ISA_INVALID + 1] = {
#define X(id, ...) ROW(__VA_ARGS__, NONE, NONE, NONE, NONE)
    ISA_INSTRUCTIONS(X)
#undef X
    // No bit of it is fixed, so every word fits it and the decoder's search ends here.
    [ISA_INVALID] = {.name = ".word", .cycles = 1},
};
// clang-format on

IsaOpcode isa_decode(uint32_t word) {
    const IsaInstruction *row = isa_instructions;
    while ((word & row->fixed_bits) != row->encoding)
        row++;
    return (IsaOpcode)(row - isa_instructions);
}

bool isa_has_operand(IsaOpcode opcode, IsaOperand operand) {
    for (const IsaOperand *each = isa_instructions[opcode].operands; *each; each++)
        if (*each == operand)
            return true;
    return false;
}

bool isa_transfers_control(IsaOpcode opcode) {
    return opcode == ISA_JR || opcode == ISA_JALR || isa_has_operand(opcode, ISA_OPERAND_BRANCH) ||
           isa_has_operand(opcode, ISA_OPERAND_JUMP);
}
