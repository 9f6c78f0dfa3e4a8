#include "mips-sim/machine/exceptions.h"

#include "mips-sim/machine/machine.h"

// SPIM's timer ticks every 10 ms, in which it runs about this many instructions.
enum { INSTRUCTIONS_PER_TICK = 10000 };

enum { STATUS_ENABLED = 1, STATUS_IN_HANDLER = 2, INTERRUPT_BITS = 0xff00 };
enum { SPIM_FIRST_STATUS = 0x3000ff10, MARS_FIRST_STATUS = 0x0000ff11 };
#define CAUSE_IN_SLOT (UINT32_C(1) << 31)

typedef enum {
    CODE_INTERRUPT = 0,
    CODE_LOAD_ADDRESS = 4,
    CODE_STORE_ADDRESS = 5,
    CODE_SYSTEM_CALL = 8,
    CODE_BREAK = 9,
    CODE_RESERVED_INSTRUCTION = 10,
    CODE_OVERFLOW = 12,
    CODE_TRAP = 13,
    CODE_FLOAT = 15,
} ExceptionCode;

void exceptions_start(Machine *machine) {
    Coprocessor0 *coprocessor = &machine->state.coprocessor0;
    coprocessor->registers[COPROCESSOR0_STATUS] =
        machine->image->dialect == DIALECT_SPIM ? SPIM_FIRST_STATUS : MARS_FIRST_STATUS;
    coprocessor->timer_due = coprocessor->next_event = NEVER;
}

static bool is_about_address(FaultKind kind) {
    return kind >= FAULT_BAD_ADDRESS && kind <= FAULT_BAD_JUMP;
}

static ExceptionCode code_of(const Fault *fault) {
    if (is_about_address(fault->kind))
        return fault->access == ACCESS_WRITE ? CODE_STORE_ADDRESS : CODE_LOAD_ADDRESS;
    switch (fault->kind) {
    case FAULT_OVERFLOW: return CODE_OVERFLOW;
    case FAULT_TRAP: return CODE_TRAP;
    case FAULT_BREAK: return CODE_BREAK;
    case FAULT_INVALID_INSTRUCTION: return CODE_RESERVED_INSTRUCTION;
    case FAULT_FLOAT: return CODE_FLOAT;
    default: return CODE_SYSTEM_CALL;
    }
}

// A fault in the handler itself would only come back for ever, so it ends the run.
static bool can_enter_handler(const Machine *machine) {
    return machine_instruction_at(machine, machine->map->handler) &&
           !(machine->state.coprocessor0.registers[COPROCESSOR0_STATUS] & STATUS_IN_HANDLER);
}

// From a delay slot, the program comes back to the branch.
static void enter_handler(Machine *machine, uint32_t cause, bool is_in_slot) {
    uint32_t *registers = machine->state.coprocessor0.registers;
    registers[COPROCESSOR0_CAUSE] = cause | (is_in_slot ? CAUSE_IN_SLOT : 0);
    registers[COPROCESSOR0_EPC] = machine->state.registers.pc - (is_in_slot ? 4 : 0);
    registers[COPROCESSOR0_STATUS] |= STATUS_IN_HANDLER;
    machine->state.registers.pc = machine->map->handler;
    stale_returns_note_change(machine);
}

static bool can_be_skipped(FaultKind kind) {
    return kind != FAULT_BAD_JUMP && kind != FAULT_STACK_OVERFLOW;
}

// These are no exceptions of the processor, so nothing goes on after them. Nor, in SPIM, is a
// system call that fails.
static bool is_final(const Machine *machine) {
    const Fault *fault = &machine->state.fault;
    const Instruction *instruction = machine_instruction_at(machine, fault->pc);
    bool is_in_call = instruction && instruction->opcode == ISA_SYSCALL;
    return fault->kind == FAULT_ENDLESS_RETURN ||
           (is_in_call && machine->options.goes_on_after_fault) ||
           (fault->kind == FAULT_BREAK && image_undefined_use_at(machine->image, fault->pc));
}

void exceptions_raise(Machine *machine, bool is_in_slot, uint32_t next) {
    MachineState *state = &machine->state;
    FaultKind kind = state->fault.kind;
    if (kind >= FAULT_STEP_LIMIT) {
        state->ending = kind >= FAULT_BROKEN_OUTPUT ? ENDING_HOST_ERROR : ENDING_LIMIT;
    } else if (!is_final(machine) && can_enter_handler(machine)) {
        if (is_about_address(kind))
            state->coprocessor0.registers[COPROCESSOR0_BAD_ADDRESS] = state->fault.value;
        enter_handler(machine, code_of(&state->fault) << 2, is_in_slot);
    } else if (!is_final(machine) && machine->options.goes_on_after_fault && can_be_skipped(kind)) {
        machine_tell(machine, (Event){.kind = EVENT_SKIPPED_FAULT});
        state->registers.pc = next;
    } else {
        state->ending = ENDING_FAULT;
    }
}

uint32_t exceptions_return(Machine *machine) {
    Coprocessor0 *coprocessor = &machine->state.coprocessor0;
    coprocessor->registers[COPROCESSOR0_STATUS] &= ~STATUS_IN_HANDLER;
    machine->state.registers.is_link_broken = true;
    coprocessor->next_event = 0;
    return coprocessor->registers[COPROCESSOR0_EPC];
}

static uint32_t cause_bit(const Machine *machine, Interrupt interrupt) {
    static const uint32_t in_spim[] = {0x0800, 0x0400, 0x8000, 0x0400, 0x0800},
                          in_mars[] = {0x0100, 0x0200, 0x8000, 0x0400, 0x0800};
    return (machine->image->dialect == DIALECT_SPIM ? in_spim : in_mars)[interrupt];
}

void exceptions_request(Machine *machine, Interrupt interrupt) {
    machine->state.coprocessor0.waiting |= cause_bit(machine, interrupt);
    machine->state.coprocessor0.next_event = 0;
}

void exceptions_withdraw(Machine *machine, Interrupt interrupt) {
    machine->state.coprocessor0.waiting &= ~cause_bit(machine, interrupt);
    machine->state.coprocessor0.registers[COPROCESSOR0_CAUSE] &= ~cause_bit(machine, interrupt);
}

void exceptions_enable(Machine *machine) {
    machine->state.coprocessor0.registers[COPROCESSOR0_STATUS] |= STATUS_ENABLED;
}

bool exceptions_is_busy_with(const Machine *machine, Interrupt interrupt) {
    const Coprocessor0 *coprocessor = &machine->state.coprocessor0;
    return coprocessor->waiting & cause_bit(machine, interrupt) ||
           coprocessor->registers[COPROCESSOR0_STATUS] & STATUS_IN_HANDLER;
}

static void take_interrupt(Machine *machine) {
    Coprocessor0 *coprocessor = &machine->state.coprocessor0;
    uint32_t status = coprocessor->registers[COPROCESSOR0_STATUS];
    uint32_t allowed = coprocessor->waiting & status & INTERRUPT_BITS;
    if (!allowed || !(status & STATUS_ENABLED) || !can_enter_handler(machine))
        return;
    if (machine->state.delays.is_in_slot) {
        coprocessor->next_event = machine->state.instructions + 1;
        return;
    }
    coprocessor->waiting &= ~allowed;
    enter_handler(machine, allowed | CODE_INTERRUPT << 2, false);
}

void exceptions_update(Machine *machine) {
    Coprocessor0 *coprocessor = &machine->state.coprocessor0;
    if (machine->state.instructions >= coprocessor->timer_due) {
        coprocessor->timer_due = NEVER;
        exceptions_request(machine, INTERRUPT_TIMER);
    }
    uint64_t devices_due = devices_update(machine);
    coprocessor->next_event = MINIMUM(coprocessor->timer_due, devices_due);
    if (!machine->state.ending)
        take_interrupt(machine);
}

static uint64_t ticks(const Machine *machine) {
    return machine->state.instructions / INSTRUCTIONS_PER_TICK;
}

uint32_t exceptions_read_register(const Machine *machine, uint32_t number) {
    const Coprocessor0 *coprocessor = &machine->state.coprocessor0;
    uint32_t value = coprocessor->registers[number];
    switch (number) {
    case COPROCESSOR0_COUNT: return value + (uint32_t)ticks(machine);
    case COPROCESSOR0_CAUSE: return value | coprocessor->waiting;
    default: return value;
    }
}

static void set_timer(Machine *machine) {
    Coprocessor0 *coprocessor = &machine->state.coprocessor0;
    uint32_t wait = coprocessor->registers[COPROCESSOR0_COMPARE] -
                    exceptions_read_register(machine, COPROCESSOR0_COUNT);
    coprocessor->timer_due = wait ? (ticks(machine) + wait) * INSTRUCTIONS_PER_TICK : NEVER;
}

void exceptions_write_register(Machine *machine, uint32_t number, uint32_t value) {
    Coprocessor0 *coprocessor = &machine->state.coprocessor0;
    coprocessor->registers[number] =
        number == COPROCESSOR0_COUNT ? value - (uint32_t)ticks(machine) : value;
    if (number == COPROCESSOR0_COMPARE)
        exceptions_withdraw(machine, INTERRUPT_TIMER);
    if (number == COPROCESSOR0_COMPARE || number == COPROCESSOR0_COUNT)
        set_timer(machine);
    coprocessor->next_event = 0;
}
