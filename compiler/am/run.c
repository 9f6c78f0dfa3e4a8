// A run, a slice at a time: its memory, and its limits.

#include "compiler/am/machine.h"

// Between two slices, the clock is looked at and the output is shown.
enum { STEPS_IN_SLICE = 1 << 20 };

// The main program's variables and the strings are static in compiled code, so they come on top of
// the sizes that the options give.
static void lay_out_memory(AmMachine *machine) {
    Arena *arena = &machine->arena;
    const AmInstruction *entry = machine->code.instructions.items;
    machine->frame = AM_MAIN_FRAME;
    machine->top = AM_MAIN_FRAME + AM_FRAME_HEADER;
    machine->stack_end = machine->top + entry->first + machine->options->stack_size / CORE_WORD;
    machine->heap_top = machine->capacity = machine->stack_end;
    machine->heap_end = INT32_MAX;
    machine->heap.collection = COLLECTS_NEVER;
    machine->memory = memory_allocate(arena->context, machine->capacity * sizeof *machine->memory);
    if (machine->code.frames)
        machine->frame_starts = bitset_create(arena, machine->stack_end + 1);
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
    if (machine->result.ending > ENDING_EXIT || machine->is_waiting)
        return;
    Text line = {.context = machine->arena.context};
    am_trace(machine, &line);
    am_check_console(machine, console_write_error(machine->console, line.bytes, line.length));
    text_release(&line);
}

static void run_slice(AmMachine *machine, uint64_t steps) {
    uint64_t steps_left = machine->options->max_steps - machine->result.instructions;
    if (steps_left == 0) {
        machine->current = &machine->code.instructions.items[machine->next];
        am_stop(machine, FAULT_STEP_LIMIT);
    } else if (machine->traces) {
        run_traced_step(machine);
    } else {
        am_execute(machine, MINIMUM(steps_left, MINIMUM(steps, STEPS_IN_SLICE)));
    }
    am_check_console(machine, machine->result.ending ? console_flush(machine->console)
                                                     : console_tick(machine->console));
}

AmMachine *am_create(Context *context, const AmCode *code, const SimulatorOptions *options,
                     Collection collection, bool traces) {
    AmMachine *machine = memory_allocate(context, sizeof *machine);
    machine->arena.context = machine->report.context = context;
    machine->code = *code;
    machine->options = options;
    machine->traces = traces;
    machine->console = console_create(context, options);
    machine->lookahead = AM_NO_LOOKAHEAD;
    machine->current = machine->code.instructions.items;
    lay_out_memory(machine);
    am_start_collecting(machine, code->frames ? COLLECTS_NEVER : collection);
    return machine;
}

void am_destroy(AmMachine *machine) {
    console_destroy(machine->console);
    memory_release(machine->memory);
    memory_release(machine->heap.tags);
    text_release(&machine->report);
    arena_release(&machine->arena);
    memory_release(machine);
}

bool am_advance(AmMachine *machine, uint64_t steps) {
    SimulatorResult *result = &machine->result;
    uint64_t end = result->instructions + MINIMUM(steps, ~result->instructions);
    machine->is_waiting = false;
    while (!result->ending && !machine->is_waiting && result->instructions < end)
        run_slice(machine, end - result->instructions);
    result->cycles = result->instructions;
    return !machine->is_waiting;
}

Console *am_console(const AmMachine *machine) {
    return machine->console;
}

SimulatorResult am_result(const AmMachine *machine) {
    return machine->result;
}

uint32_t am_line(const AmMachine *machine, uint32_t *instruction) {
    const AmInstruction *instructions = machine->code.instructions.items;
    *instruction =
        machine->result.ending ? (uint32_t)(machine->current - instructions) : machine->next;
    return instructions[*instruction].line;
}

const Summary *am_summary(const AmMachine *machine) {
    return &machine->summary;
}

const char *am_report(const AmMachine *machine) {
    return text_string(&machine->report);
}

SimulatorResult am_run(const CoreProgram *program, const SimulatorOptions *options, bool traces) {
    Arena arena = {.context = program->arena->context};
    AmCode code = am_generate(program, &arena);
    AmMachine *machine = am_create(arena.context, &code, options, COLLECTS_WHEN_DUE, traces);
    while (!am_advance(machine, NO_LIMIT))
        console_end_input(machine->console);
    console_tell(machine->console, am_report(machine));
    SimulatorResult result = machine->result;
    am_destroy(machine);
    arena_release(&arena);
    return result;
}
