#include "mips-sim/isa/disassemble.h"

#include "mips-sim/isa/isa.h"
#include "mips-sim/isa/registers.h"

static void append_operand(IsaOperand operand, uint32_t word, uint32_t address, Text *output) {
    uint32_t field = isa_field(word, operand);
    switch (operand) {
    case ISA_OPERAND_RS:
    case ISA_OPERAND_RT:
    case ISA_OPERAND_INDEX:
    case ISA_OPERAND_RD: text_append(output, isa_register_name(field)); break;
    case ISA_OPERAND_RD_TWICE: text_append(output, isa_register_name(isa_rd(word))); break;
    case ISA_OPERAND_FT ... ISA_OPERAND_DD: text_format(output, "$f%u", field); break;
    case ISA_OPERAND_CONTROL: text_format(output, "$%u", field); break;
    case ISA_OPERAND_SIGNED: text_append_integer(output, isa_signed(word)); break;
    case ISA_OPERAND_UNSIGNED: text_format(output, field < 10 ? "%u" : "0x%x", field); break;
    case ISA_OPERAND_EXT_SIZE: text_append_integer(output, field + 1); break;
    case ISA_OPERAND_INS_SIZE: text_format(output, "%d", (int)(field + 1 - isa_shift(word))); break;
    case ISA_OPERAND_ADDRESS:
        text_format(output, "%d(%s)", isa_signed(word), isa_register_name(isa_rs(word)));
        break;
    case ISA_OPERAND_BASE: text_format(output, "(%s)", isa_register_name(field)); break;
    case ISA_OPERAND_BRANCH: text_format(output, "0x%08x", isa_branch_target(word, address)); break;
    case ISA_OPERAND_JUMP: text_format(output, "0x%08x", isa_jump_target(word, address)); break;
    default: text_append_integer(output, field);
    }
}

// An optional operand is left out when it is 0, unless another one would then be taken for it.
static bool is_left_out(const IsaOperand *operand, uint32_t word) {
    const IsaOperandInfo *info = &isa_operands[operand[0]], *next = &isa_operands[operand[1]];
    return info->is_optional && !(word & info->bits) && !(next->is_optional && word & next->bits);
}

void isa_disassemble(uint32_t word, uint32_t address, Text *output) {
    IsaOpcode opcode = isa_decode(word);
    text_append(output, isa_instructions[opcode].name);
    if (opcode == ISA_INVALID)
        text_format(output, " 0x%08x", word);

    const char *separator = " ";
    for (const IsaOperand *operand = isa_instructions[opcode].operands; *operand; operand++) {
        if (is_left_out(operand, word))
            continue;
        text_append(output, separator);
        append_operand(*operand, word, address, output);
        separator = *operand == ISA_OPERAND_INDEX ? "" : ", ";
    }
}
