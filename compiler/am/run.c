// A run from start to end: its memory, and its limits.

#include "compiler/am/machine.h"

// Between two slices, the clock is looked at and the output is shown.
enum { STEPS_IN_SLICE = 1 << 20 };

// The main program's variables and the strings are static in compiled code, so they come on top of
// the sizes that the options give.
static void lay_out_memory(AmMachine *machine, Arena *arena) {
    const AmInstruction *entry = machine->code.instructions.items;
    machine->frame = AM_MAIN_FRAME;
    machine->top = AM_MAIN_FRAME + AM_FRAME_HEADER;
    machine->stack_end = machine->top + entry->first + machine->options->stack_size / CORE_WORD;
    machine->heap_top = machine->capacity = machine->stack_end;
    machine->heap_end = INT32_MAX;
    machine->memory = memory_allocate(arena->context, machine->capacity * sizeof *machine->memory);
    machine->strings = NEW_ARRAY(arena, int32_t, machine->code.strings.count);
    for (uint32_t i = 0; i < machine->code.strings.count; i++) {
        const CoreNode *node = machine->code.strings.items[i];
        machine->strings[i] = am_new_string(machine, node->string.bytes, node->string.length);
    }
    machine->heap_end =
        MINIMUM((uint64_t)machine->heap_top + machine->options->heap_size / CORE_WORD, INT32_MAX);
}

static void run_traced_step(AmMachine *machine) {
    am_execute(machine, 1);
    if (machine->result.ending > ENDING_EXIT)
        return;
    Text line = {.context = machine->code.program->arena->context};
    am_trace(machine, &line);
    am_check_console(machine, console_write_error(machine->console, line.bytes, line.length));
    text_release(&line);
}

static void run_slice(AmMachine *machine, bool traces) {
    uint64_t steps_left = machine->options->max_steps - machine->result.instructions;
    if (steps_left == 0) {
        machine->current = &machine->code.instructions.items[machine->next];
        am_stop(machine, FAULT_STEP_LIMIT);
    } else if (traces) {
        run_traced_step(machine);
    } else {
        am_execute(machine, MINIMUM(steps_left, STEPS_IN_SLICE));
    }
    am_check_console(machine, machine->result.ending ? console_flush(machine->console)
                                                     : console_tick(machine->console));
}

SimulatorResult am_run(const CoreProgram *program, const SimulatorOptions *options, bool traces) {
    Arena arena = {.context = program->arena->context};
    AmMachine machine = {.code = am_generate(program, &arena),
                         .options = options,
                         .console = console_create(arena.context, options),
                         .lookahead = AM_NO_LOOKAHEAD};
    machine.current = machine.code.instructions.items;
    lay_out_memory(&machine, &arena);
    while (machine.result.ending == ENDING_NONE)
        run_slice(&machine, traces);
    machine.result.cycles = machine.result.instructions;
    console_destroy(machine.console);
    memory_release(machine.memory);
    arena_release(&arena);
    return machine.result;
}
