#include "mips-sim/debug/mix.h"

#include "mips-sim/machine/access.h"

static IsaOpcode opcode_at(const Machine *machine, uint32_t address) {
    uint32_t word = 0;
    access_peek_word(machine, address, &word);
    return isa_decode(word);
}

Mix *mix_create(Arena *arena, const Machine *machine) {
    Mix *mix = NEW(arena, Mix);
    mix->machine = machine;
    mix->opcodes = NEW_ARRAY(arena, uint8_t, machine->code.count + 1);
    for (uint32_t i = 0; i < machine->code.count; i++)
        mix->opcodes[i] = opcode_at(machine, code_address(&machine->code, i));
    return mix;
}

void mix_count(Mix *mix, const Instruction *instruction) {
    const Machine *machine = mix->machine;
    uint32_t pc = machine->state.registers.pc, index = code_index(&machine->code, pc);
    bool is_as_assembled = index < machine->code.count && !instruction->is_stepped;
    mix->counts[is_as_assembled ? mix->opcodes[index] : opcode_at(machine, pc)]++;
}

MixFormat mix_format_of(IsaOpcode opcode) {
    if (isa_has_operand(opcode, ISA_OPERAND_JUMP))
        return MIX_J;
    bool has_immediate = isa_has_operand(opcode, ISA_OPERAND_SIGNED) ||
                         isa_has_operand(opcode, ISA_OPERAND_UNSIGNED) ||
                         isa_has_operand(opcode, ISA_OPERAND_ADDRESS) ||
                         isa_has_operand(opcode, ISA_OPERAND_BRANCH);
    return has_immediate ? MIX_I : MIX_R;
}

MixKind mix_kind_of(IsaOpcode opcode) {
    if (isa_transfers_control(opcode))
        return isa_has_operand(opcode, ISA_OPERAND_BRANCH) ? MIX_BRANCH : MIX_JUMP;
    switch (opcode) {
    case ISA_LWC1:
    case ISA_LDC1:
    case ISA_LWXC1:
    case ISA_LDXC1: return MIX_LOAD;
    case ISA_SWC1:
    case ISA_SDC1:
    case ISA_SWXC1:
    case ISA_SDXC1: return MIX_STORE;
    case ISA_SYSCALL ... ISA_SYNCI:
    case ISA_INVALID: return MIX_OTHER;
    case ISA_MFC1 ... ISA_INVALID - 1: return MIX_FLOAT;
    default:
        return isa_loads_integer(opcode)    ? MIX_LOAD
               : isa_stores_integer(opcode) ? MIX_STORE
                                            : MIX_ALU;
    }
}
