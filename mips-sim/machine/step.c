// Runs one instruction, with everything that can happen to it: faults, delay slots, devices.
#include "mips-sim/machine/access.h"
#include "mips-sim/machine/float_control.h"
#include "mips-sim/machine/meaning.h"
#include "mips-sim/machine/observation.h"

ALWAYS_INLINE bool load(Machine *machine, const Operands *operands, uint8_t *bytes, uint32_t size) {
    uint32_t address = effective_address(&machine->state.registers, operands);
    uint8_t *memory;
    if (!address_space_find(&machine->space, false, address, size, &memory))
        return access_check_alignment(machine, address, alignment_of(size), ACCESS_READ) &&
               access_read(machine, address, bytes, size);
    observation_note(machine->record, ACCESS_READ, address, size);
    memcpy(bytes, memory, size);
    return true;
}

ALWAYS_INLINE bool store(Machine *machine, const Operands *operands, const uint8_t *bytes,
                         uint32_t size) {
    uint32_t address = effective_address(&machine->state.registers, operands);
    uint8_t *memory;
    if (!address_space_find(&machine->space, true, address, size, &memory) ||
        machine_is_checking_loop(machine))
        return access_check_alignment(machine, address, alignment_of(size), ACCESS_WRITE) &&
               access_write(machine, address, bytes, size);
    observation_note(machine->record, ACCESS_WRITE, address, size);
    memcpy(memory, bytes, size);
    return true;
}

typedef void Transfer(Registers *registers, const Operands *operands, SourceValues sources,
                      uint8_t *bytes);

// Only the bytes that it moves are read or written, which a watch or a cache can tell.
ALWAYS_INLINE bool transfer_part(Machine *machine, const Operands *operands, bool is_store,
                                 bool is_left, Transfer *transfer) {
    Registers *registers = &machine->state.registers;
    uint32_t address = effective_address(registers, operands), offset = address % 4;
    uint32_t size = is_left ? offset + 1 : 4 - offset, start = is_left ? address - offset : address;
    uint8_t word[4] = {0}, *part = word + start % 4;
    if (!is_store && !access_read(machine, start, part, size))
        return false;
    transfer(registers, operands, sources_of(registers, operands), word);
    return !is_store || access_write(machine, start, part, size);
}

// With one processor, only an exception can come between `ll` and `sc`.
static bool store_conditional(Machine *machine, const Operands *operands) {
    Registers *registers = &machine->state.registers;
    bool succeeds = !registers->is_link_broken;
    uint8_t bytes[4];
    transfer_SW(registers, operands, sources_of(registers, operands), bytes);
    if (succeeds && !store(machine, operands, bytes, sizeof bytes))
        return false;
    registers->general[operands->d] = succeeds;
    registers->is_link_broken = false;
    return true;
}

static bool fail_computation(Machine *machine, IsaOpcode opcode) {
    bool overflows = opcode == ISA_ADD || opcode == ISA_ADDI || opcode == ISA_SUB;
    return machine_fail(machine, overflows ? FAULT_OVERFLOW : FAULT_TRAP, 0);
}

// A program for QtMips ends at a `break` of its own, unlike the one within a division.
static bool execute_break(Machine *machine) {
    const ImageLine *line = image_line_at(machine->image, machine->state.registers.pc);
    if (machine->image->map_kind != MAP_QTMIPS || !line || line->size > 4)
        return machine_fail(machine, FAULT_BREAK, 0);
    machine_exit(machine, 0);
    return true;
}

// Any instruction but a branch, a jump or `eret`. False if it faults.
static bool execute(Machine *machine, const Instruction *instruction) {
    Registers *registers = &machine->state.registers;
    const Operands *operands = &instruction->operands;
    SourceValues sources = sources_of(registers, operands);
    uint8_t bytes[8];
    switch (instruction->opcode) {
#define X(id, meaning)                                                                             \
    case ISA_##id:                                                                                 \
        return compute_##id(registers, operands, sources) || fail_computation(machine, ISA_##id);
        INTEGER_COMPUTATIONS(X)
        FLOAT_MOVES(X)
#undef X
        FLOAT_COMPUTATIONS(MEANING_CASE)
        return float_control_compute(machine, instruction);
#define X(id, size, meaning)                                                                       \
    case ISA_##id:                                                                                 \
        return load(machine, operands, bytes, size) &&                                             \
               (transfer_##id(registers, operands, sources, bytes), true);
        LOADS(X)
#undef X
#define X(id, size, meaning)                                                                       \
    case ISA_##id:                                                                                 \
        transfer_##id(registers, operands, sources, bytes);                                        \
        return store(machine, operands, bytes, size);
        STORES(X)
#undef X
#define X(id, is_store, is_left, meaning)                                                          \
    case ISA_##id: return transfer_part(machine, operands, is_store, is_left, transfer_##id);
        PARTIAL_TRANSFERS(X)
#undef X
    case ISA_LL:
        registers->is_link_broken = false;
        return execute(machine, &(Instruction){.opcode = ISA_LW, .operands = *operands});
    case ISA_SC: return store_conditional(machine, operands);
    case ISA_MFC0:
        stale_returns_note_change(machine);
        registers->general[operands->d] = exceptions_read_register(machine, operands->s);
        return true;
    case ISA_MTC0:
        exceptions_write_register(machine, operands->s, registers->general[operands->t]);
        return true;
    case ISA_CFC1:
        registers->general[operands->d] = float_control_read(registers, operands->s);
        return true;
    case ISA_CTC1:
        return float_control_write(machine, operands->s, registers->general[operands->t]);
    case ISA_SYSCALL: return system_call(machine);
    case ISA_BREAK: return execute_break(machine);
    default: return machine_fail(machine, FAULT_INVALID_INSTRUCTION, 0);
    }
}

static bool follow_return(Machine *machine, const Instruction *jump, uint32_t target) {
    CallStack *calls = &machine->calls;
    if (call_stack_depth(calls) > 0 && calls->top[-1] == target)
        calls->top--;
    else if (jump->operands.s == ISA_RA && !call_stack_unwind(calls, target))
        return stale_returns_note(machine, target);
    return true;
}

// `*next` is the address of the instruction that would follow any other.
static bool transfer_control(Machine *machine, const Instruction *instruction, uint32_t *next) {
    Registers *registers = &machine->state.registers;
    const Operands *operands = &instruction->operands;
    bool is_jump = is_taken(registers, instruction), is_indirect = instruction->opcode == ISA_JR;
    uint32_t target = is_indirect ? registers->general[operands->s] : operands->constant;
    if (instruction->links) {
        uint32_t return_address = instruction_return_address(instruction, registers->pc);
        registers->general[operands->d] = return_address;
        if (is_jump && instruction_calls(instruction))
            call_stack_push(&machine->calls, return_address);
    } else if (is_indirect && !follow_return(machine, instruction, target)) {
        return false;
    }
    if (is_jump && instruction->has_delay_slot) {
        machine->state.delays.is_in_slot = true;
        machine->state.delays.target = target;
    } else if (is_jump) {
        *next = target;
    } else if (instruction->is_likely) {
        *next += 4;
    }
    return true;
}

static bool perform(Machine *machine, const Instruction *instruction, uint32_t *next) {
    if (instruction->transfers_control)
        return transfer_control(machine, instruction, next);
    if (instruction->opcode != ISA_ERET)
        return execute(machine, instruction);
    *next = exceptions_return(machine);
    return true;
}

static uint32_t *destination_of(Registers *registers, const DelayedLoad *load) {
    return (load->is_float ? registers->floats : registers->general) + load->number;
}

// Exchanges the words that are held with those in the registers.
static void exchange(Registers *registers, DelayedLoad *load) {
    uint32_t *destination = destination_of(registers, load);
    for (uint32_t i = 0; i < load->count; i++) {
        uint32_t word = destination[i];
        destination[i] = load->words[i];
        load->words[i] = word;
    }
}

// Holds what the instruction is about to overwrite, if it is a load.
static DelayedLoad before_load(Registers *registers, const Instruction *instruction) {
    IsaOpcode opcode = instruction->opcode;
    DelayedLoad load = {0};
    if (isa_loads_integer(opcode))
        load = (DelayedLoad){1, instruction->operands.d, .is_float = false};
    else if (opcode == ISA_LWC1 || opcode == ISA_LDC1)
        load = (DelayedLoad){opcode == ISA_LDC1 ? 2 : 1, instruction->operands.t, .is_float = true};
    memcpy(load.words, destination_of(registers, &load), load.count * sizeof *load.words);
    return load;
}

static void complete_load(MachineState *state) {
    exchange(&state->registers, &state->delays.load);
    state->delays.load = (DelayedLoad){0};
}

// The value of a load reaches its register only after the next instruction has read its own. So a
// load runs as usual, and then its register gets the old value back for a while.
static bool perform_with_delayed_loads(Machine *machine, Instruction instruction, uint32_t *next) {
    MachineState *state = &machine->state;
    // `lwl` and `lwr` are meant to follow each other, so one sees what the other is loading.
    if (instruction.opcode == ISA_LWL || instruction.opcode == ISA_LWR)
        complete_load(state);
    DelayedLoad load = before_load(&state->registers, &instruction);
    bool is_done = perform(machine, &instruction, next);
    if (machine->is_waiting)
        return false;
    exchange(&state->registers, &load);
    complete_load(state);
    if (is_done)
        state->delays.load = load;
    return is_done;
}

bool machine_step(Machine *machine, const Instruction *instruction) {
    MachineState *state = &machine->state;
    bool is_in_slot = state->delays.is_in_slot;
    uint32_t next = is_in_slot ? state->delays.target : state->registers.pc + 4;
    uint32_t last_stepped = state->last_stepped;
    machine->is_waiting = state->delays.is_in_slot = false;
    state->last_stepped = state->registers.pc;
    state->instructions++;
    state->cycles += instruction->cycles;
    bool is_done = machine->options.has_delayed_loads
                       ? perform_with_delayed_loads(machine, *instruction, &next)
                       : perform(machine, instruction, &next);
    if (is_done) {
        state->registers.pc = next;
    } else if (machine->is_waiting) {
        state->delays.is_in_slot = is_in_slot;
        state->last_stepped = last_stepped;
        state->instructions--;
        state->cycles -= instruction->cycles;
    } else {
        exceptions_raise(machine, is_in_slot, next);
    }
    return is_done;
}
