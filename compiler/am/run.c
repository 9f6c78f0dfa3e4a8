// A run from start to end: memory, limits, and the report of what stopped it.
#include <stdio.h>
#include <stdlib.h>

#include "compiler/am/machine.h"
#include "mips-sim/base/status.h"
#include "mips-sim/report/call_list.h"

static void write_message(AmMachine *machine, Text *message) {
    if (machine->options->messages)
        text_append_bytes(machine->options->messages, message->bytes, message->length);
    else
        fflush(stdout), fwrite(message->bytes, 1, message->length, stderr);
    text_release(message);
}

int am_peek(AmMachine *machine) {
    const SimulatorOptions *options = machine->options;
    if (options->input)
        return machine->input_position < options->input_length
                   ? (uint8_t)options->input[machine->input_position]
                   : -1;
    return ungetc(getchar(), stdin);
}

void am_skip(AmMachine *machine) {
    if (machine->options->input)
        machine->input_position++;
    else
        getchar();
}

void am_write(AmMachine *machine, const char *bytes, size_t length) {
    if (machine->options->output)
        text_append_bytes(machine->options->output, bytes, length);
    else
        fwrite(bytes, 1, length, stdout);
}

static Call describe_call(const void *context, uint32_t site) {
    const AmCode *code = context;
    const AmInstruction *call = &code->instructions.items[site];
    return (Call){call->subject, code->program->source->name, call->line};
}

// The dynamic links lead from the newest call to the oldest. The caller frees the sites.
static CallList list_calls(const AmMachine *machine) {
    const int32_t *memory = machine->memory;
    size_t count = 0;
    for (uint32_t frame = machine->frame; frame != AM_MAIN_FRAME; count++)
        frame = memory[frame + AM_DYNAMIC_LINK];
    uint32_t *sites = memory_allocate((count + 1) * sizeof *sites), frame = machine->frame;
    for (size_t index = count; index-- > 0; frame = memory[frame + AM_DYNAMIC_LINK])
        sites[index] = memory[frame + AM_RETURN_ADDRESS] - 1;
    return (CallList){sites, count, describe_call, &machine->code};
}

static void end_run(AmMachine *machine, Ending ending, Status status, Text *message) {
    if (machine->result.ending == ENDING_NONE) {
        machine->result.ending = ending;
        machine->result.status = status;
        CallList calls = list_calls(machine);
        call_list_render(&calls, message);
        free((void *)calls.sites);
        write_message(machine, message);
    }
    text_release(message);
}

void am_fail(AmMachine *machine, CoreFailure failure) {
    failure.line = machine->current->line;
    if (!failure.subject)
        failure.subject = machine->current->subject;
    if (failure.fault == CORE_FAULT_RECURSION && machine->frame != AM_MAIN_FRAME) {
        CallList calls = list_calls(machine);
        size_t repeats;
        failure.line = call_list_most_repeated(&calls, &repeats).line;
        free((void *)calls.sites);
    }
    Text message = {0};
    core_fault_render(machine->code.program->source->name, &failure, &message);
    end_run(machine, ENDING_FAULT, STATUS_RUNTIME_ERROR, &message);
}

static Text start_message(const AmMachine *machine, const char *severity, const char *sentence) {
    Text message = {0};
    text_format(&message, "%s:%u: %s: %s\n", machine->code.program->source->name,
                machine->current->line, severity, sentence);
    return message;
}

void am_fail_for_memory(AmMachine *machine) {
    Text message = start_message(machine, _("runtime error"), MESSAGE_OUT_OF_MEMORY);
    end_run(machine, ENDING_FAULT, STATUS_RUNTIME_ERROR, &message);
}

// The main program's variables and the strings are static in compiled code, so they come on top of
// the sizes that the options give.
static void lay_out_memory(AmMachine *machine, Arena *arena) {
    const AmInstruction *entry = machine->code.instructions.items;
    machine->frame = AM_MAIN_FRAME;
    machine->top = AM_MAIN_FRAME + AM_FRAME_HEADER;
    machine->stack_end = machine->top + entry->first + machine->options->stack_size / CORE_WORD;
    machine->heap_top = machine->capacity = machine->stack_end;
    machine->heap_end = INT32_MAX;
    machine->memory = memory_allocate(machine->capacity * sizeof *machine->memory);
    machine->strings = NEW_ARRAY(arena, int32_t, machine->code.strings.count);
    for (uint32_t i = 0; i < machine->code.strings.count; i++) {
        const CoreNode *node = machine->code.strings.items[i];
        machine->strings[i] = am_new_string(machine, node->string.bytes, node->string.length);
    }
    machine->heap_end =
        MINIMUM((uint64_t)machine->heap_top + machine->options->heap_size / CORE_WORD, INT32_MAX);
}

SimulatorResult am_run(const CoreProgram *program, const SimulatorOptions *options, bool traces) {
    Arena arena = {0};
    AmMachine machine = {.code = am_generate(program, &arena), .options = options};
    machine.current = machine.code.instructions.items;
    lay_out_memory(&machine, &arena);
    while (machine.result.ending == ENDING_NONE) {
        uint64_t steps_left = options->max_steps - machine.result.instructions;
        if (steps_left == 0) {
            Text message = start_message(&machine, "stopped", "too many steps");
            end_run(&machine, ENDING_LIMIT, STATUS_LIMIT, &message);
            break;
        }
        am_execute(&machine, traces ? 1 : steps_left);
        if (traces) {
            Text line = {0};
            am_trace(&machine, &line);
            write_message(&machine, &line);
        }
    }
    machine.result.cycles = machine.result.instructions;
    free(machine.memory);
    arena_release(&arena);
    return machine.result;
}
