#include "mips-sim/machine/instruction.h"

_Static_assert(ISA_INVALID <= UINT8_MAX, "an opcode must fit in a byte");

static uint8_t destination(uint32_t number) {
    return number == ISA_ZERO ? REGISTER_SINK : number;
}

// The bits from 0 to `last`.
static uint32_t low_bits(uint32_t last) {
    return UINT32_MAX >> (31 - last);
}

static void decode_operand(Operands *operands, IsaOperand kind, uint32_t word, uint32_t address) {
    switch (kind) {
    case ISA_OPERAND_RD:
    case ISA_OPERAND_RD_TWICE: operands->d = destination(isa_rd(word)); break;
    case ISA_OPERAND_FD: operands->d = isa_shift(word); break;
    case ISA_OPERAND_DD: operands->d = isa_shift(word) & ~1U; break;
    case ISA_OPERAND_FS:
    case ISA_OPERAND_CONTROL: operands->s = isa_rd(word); break;
    case ISA_OPERAND_DS: operands->s = isa_rd(word) & ~1U; break;
    case ISA_OPERAND_DT: operands->t = isa_rt(word) & ~1U; break;
    case ISA_OPERAND_DR: operands->flag = isa_rs(word) & ~1U; break;
    case ISA_OPERAND_BASE: operands->s = isa_rs(word); break;
    case ISA_OPERAND_SIGNED:
    case ISA_OPERAND_ADDRESS: operands->constant = isa_signed(word); break;
    case ISA_OPERAND_UNSIGNED:
    case ISA_OPERAND_SHIFT: operands->constant = isa_field(word, kind); break;
    case ISA_OPERAND_FR:
    case ISA_OPERAND_INDEX:
    case ISA_OPERAND_POSITION:
    case ISA_OPERAND_SET_FLAG:
    case ISA_OPERAND_TESTED_FLAG: operands->flag = isa_field(word, kind); break;
    case ISA_OPERAND_EXT_SIZE: operands->constant = low_bits(isa_rd(word)); break;
    case ISA_OPERAND_INS_SIZE:
        operands->constant = low_bits(isa_rd(word)) & UINT32_MAX << isa_shift(word);
        break;
    case ISA_OPERAND_BRANCH: operands->constant = isa_branch_target(word, address); break;
    case ISA_OPERAND_JUMP: operands->constant = isa_jump_target(word, address); break;
    default: break;
    }
}

static void simplify_transfer(Instruction *instruction) {
    static const struct {
        IsaOpcode plain; // 0 for one that is plain already
        bool links, is_likely;
    } variants[ISA_INVALID] = {
        [ISA_JAL] = {ISA_J, true, false},       [ISA_JALR] = {ISA_JR, true, false},
        [ISA_BLTZAL] = {ISA_BLTZ, true, false}, [ISA_BGEZAL] = {ISA_BGEZ, true, false},
        [ISA_BLTZALL] = {ISA_BLTZ, true, true}, [ISA_BGEZALL] = {ISA_BGEZ, true, true},
        [ISA_BEQL] = {ISA_BEQ, false, true},    [ISA_BNEL] = {ISA_BNE, false, true},
        [ISA_BLEZL] = {ISA_BLEZ, false, true},  [ISA_BGTZL] = {ISA_BGTZ, false, true},
        [ISA_BLTZL] = {ISA_BLTZ, false, true},  [ISA_BGEZL] = {ISA_BGEZ, false, true},
        [ISA_BC1FL] = {ISA_BC1F, false, true},  [ISA_BC1TL] = {ISA_BC1T, false, true},
    };
    Operands *operands = &instruction->operands;
    if (instruction->opcode != ISA_JALR)
        operands->d = ISA_RA;
    __auto_type variant = variants[instruction->opcode];
    if (variant.plain) {
        instruction->opcode = variant.plain;
        instruction->links = variant.links && operands->d != REGISTER_SINK;
        instruction->is_likely = variant.is_likely;
    }
    if ((instruction->opcode == ISA_BEQ && operands->s == operands->t) ||
        (instruction->opcode == ISA_BGEZ && operands->s == ISA_ZERO))
        instruction->opcode = ISA_J;
}

// True if the instruction is, or has now been rewritten as, `d = s + constant`.
static bool becomes_addition(IsaOpcode opcode, Operands *operands) {
    switch (opcode) {
    case ISA_NOP:
    case ISA_SYNC:
    case ISA_SYNCI:
    case ISA_PREF:
    case ISA_PREFX:
    case ISA_CACHE: *operands = (Operands){.d = REGISTER_SINK}; return true;
    case ISA_LUI: operands->constant <<= 16; return true;
    case ISA_ADDI:
    case ISA_ORI: return operands->s == ISA_ZERO || operands->constant == 0;
    case ISA_ADD:
    case ISA_ADDU:
    case ISA_OR:
        if (operands->s != ISA_ZERO)
            return operands->t == ISA_ZERO;
        operands->s = operands->t;
        return true;
    default: return false;
    }
}

// The plain load or store has its floating-point register in `t`, and its index is `$zero`.
static void simplify_indexed_access(Instruction *instruction, uint32_t word) {
    IsaOperand transferred = isa_instructions[instruction->opcode].operands[0];
    bool is_double = transferred == ISA_OPERAND_DD || transferred == ISA_OPERAND_DS;
    instruction->opcode = instruction->opcode - ISA_LWXC1 + ISA_LWC1;
    instruction->operands.t = isa_field(word, transferred) & ~(uint32_t)is_double;
    instruction->operands.d = REGISTER_SINK;
}

static void simplify_computation(Instruction *instruction) {
    IsaOpcode opcode = instruction->opcode;
    IsaOpcode first_comparison = opcode >= ISA_C_F_D ? ISA_C_F_D : ISA_C_F_S;
    if (isa_instructions[opcode].operands[0] == ISA_OPERAND_SET_FLAG) {
        instruction->opcode = first_comparison;
        instruction->operands.constant = opcode - first_comparison;
    } else if (becomes_addition(opcode, &instruction->operands)) {
        instruction->opcode = ISA_ADDIU;
    }
}

Instruction instruction_decode(uint32_t word, uint32_t address, bool delays_branches) {
    IsaOpcode opcode = isa_decode(word);
    Instruction instruction = {
        .operands = {.d = destination(isa_rt(word)), .s = isa_rs(word), .t = isa_rt(word)},
        .opcode = opcode,
        .is_decoded = true,
        .cycles = isa_instructions[opcode].cycles,
        .transfers_control = isa_transfers_control(opcode),
    };
    for (const IsaOperand *kind = isa_instructions[opcode].operands; *kind; kind++)
        decode_operand(&instruction.operands, *kind, word, address);
    if (instruction.transfers_control) {
        instruction.has_delay_slot = delays_branches;
        simplify_transfer(&instruction);
        instruction.only_links =
            instruction.links && isa_has_operand(opcode, ISA_OPERAND_BRANCH) &&
            instruction.operands.constant == instruction_return_address(&instruction, address);
    } else if (opcode >= ISA_LWXC1 && opcode <= ISA_SDXC1) {
        simplify_indexed_access(&instruction, word);
    } else {
        simplify_computation(&instruction);
    }
    return instruction;
}
