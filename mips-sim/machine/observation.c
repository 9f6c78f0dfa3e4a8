#include "mips-sim/machine/observation.h"

#include "mips-sim/machine/access.h"
#include "mips-sim/machine/meaning.h"

// The first operand is the destination, but for these.
static bool reads_first_operand(IsaOpcode opcode) {
    switch (opcode) {
        STORES(MEANING_CASE)
    case ISA_SWXC1:
    case ISA_SDXC1:
    case ISA_SYNCI:
    case ISA_SWL:
    case ISA_SWR:
    case ISA_SC:
    case ISA_INS:
    case ISA_MTC0:
    case ISA_MTC1:
    case ISA_MTHC1:
    case ISA_CTC1: return true;
    default:
        return isa_instructions[opcode].operands[0] == ISA_OPERAND_RS ||
               isa_instructions[opcode].operands[0] == ISA_OPERAND_TESTED_FLAG;
    }
}

static void add_operand(ObservedRegisters *set, IsaOperand operand, uint32_t word) {
    switch (operand) {
    case ISA_OPERAND_RS:
    case ISA_OPERAND_BASE:
    case ISA_OPERAND_ADDRESS: set->general |= 1U << isa_rs(word); break;
    case ISA_OPERAND_INDEX:
    case ISA_OPERAND_RT: set->general |= 1U << isa_rt(word); break;
    case ISA_OPERAND_RD:
    case ISA_OPERAND_RD_TWICE: set->general |= 1U << isa_rd(word); break;
    case ISA_OPERAND_FT ... ISA_OPERAND_FD: set->floats |= 1U << isa_field(word, operand); break;
    case ISA_OPERAND_DT ... ISA_OPERAND_DD:
        set->floats |= 3U << (isa_field(word, operand) & ~1U);
        break;
    case ISA_OPERAND_SET_FLAG:
    case ISA_OPERAND_TESTED_FLAG:
        set->special |= USES_FIRST_CONDITION << isa_field(word, operand);
        break;
    default: break;
    }
}

// What the operands do not say.
static void add_implied(RegisterUse *use, IsaOpcode opcode, uint32_t word) {
    static const uint32_t odd_registers = 0xaaaaaaaa;
    if (opcode >= ISA_MUL && opcode <= ISA_DIVU)
        use->written.special |= USES_HI | USES_LO;
    if (opcode >= ISA_MADD && opcode <= ISA_MSUBU)
        use->read.special |= USES_HI | USES_LO;
    switch (opcode) {
    case ISA_MFHI: use->read.special |= USES_HI; break;
    case ISA_MFLO: use->read.special |= USES_LO; break;
    case ISA_MTHI: use->written.special |= USES_HI; break;
    case ISA_MTLO: use->written.special |= USES_LO; break;
    case ISA_SC:
    case ISA_INS: add_operand(&use->written, ISA_OPERAND_RT, word); break;
    case ISA_MFHC1: use->read.floats &= odd_registers; break;
    case ISA_MTHC1:
    case ISA_MTC1:
        use->written.floats = use->read.floats & (opcode == ISA_MTC1 ? UINT32_MAX : odd_registers);
        use->read.floats = 0;
        break;
    case ISA_JAL:
    case ISA_BLTZAL:
    case ISA_BGEZAL:
    case ISA_BLTZALL:
    case ISA_BGEZALL: use->written.general |= 1U << ISA_RA; break;
    case ISA_SYSCALL: use->read.general |= 1U << ISA_V0; break;
    default: break;
    }
}

RegisterUse observation_register_use(uint32_t word) {
    IsaOpcode opcode = isa_decode(word);
    const IsaOperand *operands = isa_instructions[opcode].operands;
    RegisterUse use = {0};
    for (uint32_t i = 0; operands[i]; i++)
        add_operand(i == 0 && !reads_first_operand(opcode) ? &use.written : &use.read, operands[i],
                    word);
    add_implied(&use, opcode, word);
    use.read.general &= ~1U;
    use.written.general &= ~1U;
    return use;
}

RegisterUse observation_register_use_at(const Machine *machine, uint32_t address) {
    uint32_t word = 0;
    access_peek_word(machine, address, &word);
    return observation_register_use(word);
}

static RegisterUse remembered_use(Observer *observer, const Machine *machine, uint32_t address) {
    const Code *code = &machine->code;
    uint32_t index = code_index(code, address);
    if (index >= code->count ||
        (machine->options.is_self_modifying && code_instruction(code, index)->is_stepped))
        return observation_register_use_at(machine, address);
    if (!observer->uses) {
        observer->uses = memory_allocate(machine->context, code->count * sizeof(RegisterUse));
        for (uint32_t i = 0; i < code->count && !code_instruction(code, i)->is_absent; i++)
            observer->uses[i] = observation_register_use_at(machine, code_address(code, i));
    }
    return observer->uses[index];
}

// What depends on the values in the registers.
static void refine_use(RegisterUse *use, const Instruction *instruction, const Machine *machine) {
    const Registers *registers = &machine->state.registers;
    const Operands *operands = &instruction->operands;
    bool writes;
    switch (instruction->opcode) {
    case ISA_SYSCALL: *use = system_call_registers(machine); return;
    case ISA_MOVZ:
    case ISA_MOVZ_S:
    case ISA_MOVZ_D: writes = registers->general[operands->t] == 0; break;
    case ISA_MOVN:
    case ISA_MOVN_S:
    case ISA_MOVN_D: writes = registers->general[operands->t] != 0; break;
    case ISA_MOVF:
    case ISA_MOVF_S:
    case ISA_MOVF_D: writes = !registers->conditions[operands->flag]; break;
    case ISA_MOVT:
    case ISA_MOVT_S:
    case ISA_MOVT_D: writes = registers->conditions[operands->flag]; break;
    default: return;
    }
    if (!writes)
        use->written = (ObservedRegisters){0};
}

void observer_step(Observer *observer, Machine *machine, StepRecord *record) {
    size_t depth = call_stack_depth(&machine->calls);
    record->pc = machine->state.registers.pc;
    record->registers = remembered_use(observer, machine, record->pc);
    refine_use(&record->registers, record->instruction, machine);
    record->access_count = 0;
    machine->record = record;
    record->has_faulted = !machine_step(machine, record->instruction);
    machine->record = NULL;
    record->depth_change = (int32_t)(call_stack_depth(&machine->calls) - depth);
    if (record->has_faulted)
        record->registers.written = (ObservedRegisters){0};
}

void observer_release(Observer *observer) {
    memory_release(observer->uses);
}
