// Drives a machine: gives as much of the program as it can to an engine, and steps the rest.
#include "mips-sim/simulator/simulator.h"

#include <stdlib.h>

#include "base/host/host.h"
#include "base/status.h"
#include "mips-sim/engines/native/native.h"
#include "mips-sim/machine/access.h"
#include "mips-sim/simulator/control.h"

// The output is shown after so many instructions. The clock is looked at then, and after so many
// system calls, since one may take long.
enum { TICK_INSTRUCTIONS = LONGEST_SLICE, TICK_CALLS = 64 };

// An engine is started once the run has taken about as long as starting it does. For the
// interpreter, that is one more instruction for each in the program.
enum { INTERPRETER_WARM_UP = 4000, NATIVE_WARM_UP = 200000 };

struct Simulator {
    Machine machine;
    Effects effects;
    Interpreter *interpreter; // each engine is NULL until it is worth its cost
    Native *native;
    bool may_translate; // the native engine is wanted, and has not been tried yet
    Observer observer;
    uint64_t last_tick, steps_taken;
    uint32_t calls_since_tick, watched_registers;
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
    machine_start(context, machine, image, options, effects_handler(&simulator->effects));
    effects_start(context, &simulator->effects, &machine->options);
    return simulator;
}

void simulator_destroy(Simulator *simulator) {
    observer_release(&simulator->observer);
    if (simulator->native)
        native_destroy(simulator->native);
    if (simulator->interpreter)
        interpreter_destroy(simulator->interpreter);
    effects_release(&simulator->effects);
    machine_release(&simulator->machine);
    memory_release(simulator);
}

static void stop(Machine *machine) {
    exceptions_raise(machine, false, machine->state.registers.pc);
}

static void tick(Simulator *simulator) {
    Machine *machine = &simulator->machine;
    Console *console = simulator->effects.console;
    bool shows_output = simulator->calls_since_tick < TICK_CALLS;
    if (shows_output)
        simulator->last_tick = machine->state.instructions;
    simulator->calls_since_tick = 0;
    if (!effect_check_result(machine,
                             shows_output ? console_tick(console) : console_check_time(console, 0)))
        stop(machine);
}

// Deals with all that can come between two instructions. Gives the next, or NULL at the end.
static inline const Instruction *next_instruction(Simulator *simulator) {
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
    const char *reason;
    if (!simulator->interpreter)
        simulator->interpreter = interpreter_create(&simulator->machine);
    simulator->may_translate = false;
    simulator->native = native_create(&simulator->machine, simulator->interpreter, &reason);
    return reason;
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

static bool take_sleep(Simulator *simulator) {
    bool is_due = simulator->effects.is_sleep_due;
    simulator->effects.is_sleep_due = false;
    return is_due;
}

Pause simulator_advance(Simulator *simulator, uint64_t steps) {
    Machine *machine = &simulator->machine;
    uint64_t end = machine->state.instructions + MINIMUM(steps, ~machine->state.instructions);
    machine->has_hit_watch = false;
    if (take_sleep(simulator))
        return PAUSE_WAIT;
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
            simulator->steps_taken++;
            machine->has_hit_watch = simulator->watched_registers != 0;
            simulator->calls_since_tick += instruction->opcode == ISA_SYSCALL;
            if (machine_step(machine, instruction) ? take_sleep(simulator) : machine->is_waiting)
                return PAUSE_WAIT;
            is_engines_turn = true;
        }
    }
}

Pause simulator_step(Simulator *simulator, StepRecord *record) {
    Machine *machine = &simulator->machine;
    machine->has_hit_watch = false;
    record->instruction = NULL;
    if (take_sleep(simulator))
        return PAUSE_WAIT;
    record->instruction = next_instruction(simulator);
    if (!record->instruction)
        return PAUSE_END;
    observer_step(&simulator->observer, machine, record);
    if (machine->is_waiting) {
        record->instruction = NULL;
        return PAUSE_WAIT;
    }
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

void simulator_watch_registers(Simulator *simulator, uint32_t registers) {
    const Code *code = &simulator->machine.code;
    if (registers == simulator->watched_registers)
        return;
    simulator->watched_registers = registers;
    for (uint32_t i = 0; i < code->count; i++) {
        RegisterUse use = observation_register_use_at(&simulator->machine, code_address(code, i));
        code_instruction(code, i)->writes_watched_register = use.written.general & registers;
    }
    if (simulator->interpreter)
        interpreter_prepare_all(simulator->interpreter);
}

void simulator_flush(Simulator *simulator) {
    console_flush(simulator->effects.console);
}

static int status_of(const MachineState *state) {
    switch (state->ending) {
    case ENDING_FAULT: return STATUS_RUNTIME_ERROR;
    case ENDING_LIMIT: return STATUS_LIMIT;
    case ENDING_HOST_ERROR: return STATUS_ERROR;
    default: return state->exit_status;
    }
}

SimulatorResult simulator_result_so_far(Simulator *simulator) {
    Machine *machine = &simulator->machine;
    MachineState *state = &machine->state;
    int64_t failure = console_flush(simulator->effects.console);
    if (state->ending == ENDING_EXIT && !effect_check_result(machine, failure))
        stop(machine);
    return (SimulatorResult){state->ending,
                             status_of(state),
                             state->instructions,
                             state->cycles,
                             simulator->native ? native_instructions(simulator->native) : 0,
                             .stepped_instructions = simulator->steps_taken};
}

SimulatorResult simulator_finish(Simulator *simulator) {
    SimulatorResult result = simulator_result_so_far(simulator);
    if (result.ending)
        machine_tell(&simulator->machine,
                     (Event){EVENT_END, .host_error = console_error(simulator->effects.console)});
    return result;
}

SimulatorResult simulator_run(Simulator *simulator) {
    StepRecord ignored;
    for (Pause pause; (pause = simulator_advance(simulator, NO_LIMIT)) != PAUSE_END;)
        if (pause != PAUSE_WAIT)
            simulator_step(simulator, &ignored);
        else if (simulator->machine.is_waiting)
            console_end_input(simulator->effects.console);
    return simulator_finish(simulator);
}

Effects *simulator_effects(Simulator *simulator) {
    return &simulator->effects;
}

Machine *simulator_machine(Simulator *simulator) {
    return &simulator->machine;
}

uint32_t simulator_register(const Simulator *simulator, uint32_t number) {
    return simulator->machine.state.registers.general[number];
}

bool simulator_read_word(const Simulator *simulator, uint32_t address, uint32_t *word) {
    return address % 4 == 0 && access_peek_word(&simulator->machine, address, word);
}
