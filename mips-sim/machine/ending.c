// Decides what it means when `pc` leaves the instructions: the end of the program, or a fault.
#include "mips-sim/machine/machine.h"

void machine_exit(Machine *machine, int status) {
    machine->state.ending = ENDING_EXIT;
    machine->state.exit_status = status;
}

static bool is_past_last_instruction(const Code *code, uint32_t address) {
    uint32_t index = code_index(code, address);
    return index <= code->count && code_instruction(code, index)->is_absent;
}

static bool is_return_from_main(const Machine *machine, uint32_t address) {
    if (address != machine->exit_address)
        return false;
    // Where `$ra` starts at 0, a return has to be told from a jump through a null pointer.
    const Instruction *jump = machine_instruction_at(machine, machine_last_jump(machine));
    return address != 0 || (call_stack_depth(&machine->calls) == 0 && jump &&
                            jump->opcode == ISA_JR && jump->operands.s == ISA_RA);
}

uint32_t machine_last_jump(const Machine *machine) {
    uint32_t last = machine->state.last_stepped;
    const Instruction *before = machine_instruction_at(machine, last - 4);
    const Instruction *itself = machine_instruction_at(machine, last);
    bool was_slot = before && before->has_delay_slot && itself && !itself->transfers_control;
    return was_slot ? last - 4 : last;
}

void machine_leave_text(Machine *machine) {
    uint32_t pc = machine->state.registers.pc;
    if (pc != machine->exit_address && data_code_reach(machine, pc))
        return;
    if (machine->state.delays.is_in_slot) { // the last instruction is a branch, with an empty slot
        machine->state.delays.is_in_slot = false;
        machine->state.registers.pc = machine->state.delays.target;
        return;
    }
    bool is_past_end =
        is_past_last_instruction(&machine->code, pc) ||
        (machine->kernel_code.count && is_past_last_instruction(&machine->kernel_code, pc));
    machine->state.has_run_off_the_end = is_past_end && machine_instruction_at(machine, pc - 4);
    if (is_past_end || is_return_from_main(machine, pc)) {
        machine_exit(machine, 0);
        return;
    }
    machine->state.fault =
        (Fault){.kind = FAULT_BAD_JUMP, .pc = machine_last_jump(machine), .value = pc};
    exceptions_raise(machine, false, pc);
}
