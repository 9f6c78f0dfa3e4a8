// Drives a machine: gives as much of the program as it can to an engine, and steps the rest.
#include "mips-sim/simulator/simulator.h"

#include <stdlib.h>

#include "base/host/host.h"
#include "base/status.h"
#include "mips-sim/engines/native/native.h"
#include "mips-sim/machine/access.h"
#include "mips-sim/machine/system/host.h"
#include "mips-sim/report/report.h"
#include "mips-sim/simulator/control.h"

// The output is shown after so many instructions. The clock is looked at then, and after so many
// system calls, since one may take long.
enum { TICK_INSTRUCTIONS = LONGEST_SLICE, TICK_CALLS = 64 };

// An engine is started once the run has taken about as long as starting it does. For the
// interpreter, that is one more instruction for each in the program.
enum { INTERPRETER_WARM_UP = 4000, NATIVE_WARM_UP = 200000 };

struct Simulator {
    Machine machine;
    Host host;
    Interpreter *interpreter; // each engine is NULL until it is worth its cost
    Native *native;
    bool may_translate; // the native engine is wanted, and has not been tried yet
    Observer observer;
    uint64_t last_tick;
    uint32_t calls_since_tick;
};

SimulatorOptions simulator_default_options(void) {
    return (SimulatorOptions){.max_steps = NO_LIMIT,
                              .max_output_bytes = NO_LIMIT,
                              .timeout_milliseconds = NO_LIMIT,
                              .heap_size = DEFAULT_HEAP_SIZE,
                              .stack_size = DEFAULT_STACK_SIZE};
}

Simulator *simulator_create(Context *context, const Image *image, const SimulatorOptions *options) {
    Simulator *simulator = memory_allocate(context, sizeof *simulator);
    Machine *machine = &simulator->machine;
    simulator->may_translate = HOST_RUNS_X86_64 && options->engine != ENGINE_INTERPRETER;
    machine_start(context, machine, image, options, host_outside(&simulator->host));
    host_start(context, &simulator->host, &machine->options);
    return simulator;
}

void simulator_destroy(Simulator *simulator) {
    observer_release(&simulator->observer);
    if (simulator->native)
        native_destroy(simulator->native);
    if (simulator->interpreter)
        interpreter_destroy(simulator->interpreter);
    host_release(&simulator->host);
    machine_release(&simulator->machine);
    memory_release(simulator);
}

static void stop(Machine *machine) {
    exceptions_raise(machine, false, machine->state.registers.pc);
}

static void tick(Simulator *simulator) {
    Machine *machine = &simulator->machine;
    Console *console = simulator->host.console;
    bool shows_output = simulator->calls_since_tick < TICK_CALLS;
    if (shows_output)
        simulator->last_tick = machine->state.instructions;
    simulator->calls_since_tick = 0;
    if (!outside_accept(machine,
                        shows_output ? console_tick(console) : console_check_time(console)))
        stop(machine);
}

// Deals with all that can come between two instructions. Gives the next, or NULL at the end.
static const Instruction *next_instruction(Simulator *simulator) {
    Machine *machine = &simulator->machine;
    MachineState *state = &machine->state;
    while (!state->ending) {
        const Instruction *instruction = machine_instruction_at(machine, state->registers.pc);
        if (!instruction) {
            machine_leave_text(machine);
        } else if (state->instructions >= state->coprocessor0.next_event) {
            exceptions_update(machine);
        } else if (state->instructions >= machine->options.max_steps) {
            machine_fail(machine, FAULT_STEP_LIMIT, 0);
            stop(machine);
        } else if (state->instructions - simulator->last_tick >= TICK_INSTRUCTIONS ||
                   simulator->calls_since_tick >= TICK_CALLS) {
            tick(simulator);
        } else {
            return instruction;
        }
    }
    return NULL;
}

static void refresh_engines(Simulator *simulator, uint32_t index) {
    if (simulator->interpreter)
        interpreter_refresh(simulator->interpreter, index);
    if (simulator->native)
        native_forget(simulator->native, index);
}

const char *simulator_start_native(Simulator *simulator) {
    const char *obstacle;
    if (!simulator->interpreter)
        simulator->interpreter = interpreter_create(&simulator->machine);
    simulator->may_translate = false;
    simulator->native = native_create(&simulator->machine, simulator->interpreter, &obstacle);
    return obstacle;
}

static void prepare_engines(Simulator *simulator) {
    Machine *machine = &simulator->machine;
    while (machine->rewritten.count > 0)
        refresh_engines(simulator, vector_pop(&machine->rewritten));
    uint64_t done =
        machine->options.starts_engines_at_once ? UINT64_MAX : machine->state.instructions;
    if (!simulator->interpreter && done >= INTERPRETER_WARM_UP + machine->code.count)
        simulator->interpreter = interpreter_create(machine);
    if (simulator->may_translate && simulator->interpreter && done >= NATIVE_WARM_UP)
        simulator_start_native(simulator);
}

// True if the engine may be asked again at once; false if a step has to come first.
static bool run_engine(Simulator *simulator, uint64_t end) {
    Machine *machine = &simulator->machine;
    if (machine_needs_step(machine))
        return false;
    prepare_engines(simulator);
    if (!simulator->interpreter)
        return false;
    end = MINIMUM(end, MINIMUM(machine->options.max_steps, machine->state.coprocessor0.next_event));
    uint64_t steps = end - machine->state.instructions;
    if (simulator->native)
        return native_run(simulator->native, steps);
    return interpreter_run(simulator->interpreter,
                           simulator->may_translate ? MINIMUM(steps, NATIVE_WARM_UP) : steps);
}

Pause simulator_advance(Simulator *simulator, uint64_t steps) {
    Machine *machine = &simulator->machine;
    uint64_t end = machine->state.instructions + MINIMUM(steps, ~machine->state.instructions);
    machine->has_hit_watch = false;
    for (bool is_engines_turn = true;;) {
        const Instruction *instruction = next_instruction(simulator);
        if (!instruction)
            return PAUSE_END;
        if (machine->has_hit_watch)
            return PAUSE_WATCH;
        if (machine->state.instructions >= end)
            return PAUSE_STEPS;
        if (instruction->has_breakpoint)
            return PAUSE_BREAKPOINT;
        if (is_engines_turn) {
            is_engines_turn = run_engine(simulator, end);
        } else {
            simulator->calls_since_tick += instruction->opcode == ISA_SYSCALL;
            machine_step(machine, instruction);
            is_engines_turn = true;
        }
    }
}

Pause simulator_step(Simulator *simulator, StepRecord *record) {
    Machine *machine = &simulator->machine;
    machine->has_hit_watch = false;
    record->instruction = next_instruction(simulator);
    if (!record->instruction)
        return PAUSE_END;
    observer_step(&simulator->observer, machine, record);
    if (!next_instruction(simulator))
        return PAUSE_END;
    return machine->has_hit_watch ? PAUSE_WATCH : PAUSE_STEPS;
}

bool simulator_set_breakpoint(Simulator *simulator, uint32_t address, bool is_set) {
    Machine *machine = &simulator->machine;
    if (!machine_instruction_at(machine, address) ||
        !region_is_text(address_space_region(&machine->space, address)))
        return false;
    bool is_user = code_index(&machine->code, address) < machine->code.count;
    Code *code = is_user ? &machine->code : &machine->kernel_code;
    code_instruction(code, code_index(code, address))->has_breakpoint = is_set;
    if (is_user)
        refresh_engines(simulator, code_index(code, address));
    return true;
}

void simulator_flush(Simulator *simulator) {
    console_flush(simulator->host.console);
    console_leave_raw_mode(simulator->host.console);
}

static int status_of(const MachineState *state) {
    switch (state->ending) {
    case ENDING_FAULT: return STATUS_RUNTIME_ERROR;
    case ENDING_LIMIT: return STATUS_LIMIT;
    case ENDING_HOST_ERROR: return STATUS_ERROR;
    default: return state->exit_status;
    }
}

SimulatorResult simulator_finish(Simulator *simulator) {
    Machine *machine = &simulator->machine;
    MachineState *state = &machine->state;
    Console *console = simulator->host.console;
    simulator_flush(simulator);
    if (state->ending == ENDING_EXIT && !outside_accept(machine, console_flush(console)))
        stop(machine);
    Text report = {.context = machine->context};
    if (state->ending)
        report_ending(machine, console_error(console), &report);
    console_tell(console, text_string(&report));
    text_release(&report);
    return (SimulatorResult){state->ending, status_of(state), state->instructions, state->cycles,
                             simulator->native ? native_instructions(simulator->native) : 0};
}

SimulatorResult simulator_run(Simulator *simulator) {
    StepRecord ignored;
    while (simulator_advance(simulator, NO_LIMIT) != PAUSE_END)
        simulator_step(simulator, &ignored);
    return simulator_finish(simulator);
}

Machine *simulator_machine(Simulator *simulator) {
    return &simulator->machine;
}

uint32_t simulator_register(const Simulator *simulator, uint32_t number) {
    return simulator->machine.state.registers.general[number];
}

uint32_t simulator_float_register(const Simulator *simulator, uint32_t number) {
    return simulator->machine.state.registers.floats[number];
}

uint32_t simulator_hi(const Simulator *simulator) {
    return (uint32_t)(simulator->machine.state.registers.product >> 32);
}

uint32_t simulator_lo(const Simulator *simulator) {
    return (uint32_t)simulator->machine.state.registers.product;
}

uint32_t simulator_pc(const Simulator *simulator) {
    return simulator->machine.state.registers.pc;
}

bool simulator_read_word(const Simulator *simulator, uint32_t address, uint32_t *word) {
    return address % 4 == 0 && access_peek_word(&simulator->machine, address, word);
}
