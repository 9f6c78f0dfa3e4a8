// The report of what stopped a run, in the words that the simulator has for compiled code.

#include "base/status.h"
#include "compiler/am/machine.h"
#include "mips-sim/report/call_list.h"
#include "mips-sim/report/stops.h"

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
    uint32_t *sites = memory_allocate(machine->code.program->arena->context,
                                      (count + 1) * sizeof *sites),
             frame = machine->frame;
    for (size_t index = count; index-- > 0; frame = memory[frame + AM_DYNAMIC_LINK])
        sites[index] = memory[frame + AM_RETURN_ADDRESS] - 1;
    return (CallList){sites, count, describe_call, &machine->code};
}

static void end_run(AmMachine *machine, Ending ending, Status status, Text *message) {
    // The last of the output is only written, and may only fail, once the program has exited.
    if (machine->result.ending == ENDING_NONE || machine->result.ending == ENDING_EXIT) {
        machine->result.ending = ending;
        machine->result.status = status;
        CallList calls = list_calls(machine);
        call_list_render(&calls, message);
        memory_release(calls.sites);
        console_tell(machine->console, text_string(message));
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
        failure.line =
            call_list_most_repeated(machine->code.program->arena->context, &calls, &repeats).line;
        memory_release(calls.sites);
    }
    Text message = {.context = machine->code.program->arena->context};
    core_fault_render(machine->code.program->source->name, &failure, &message);
    end_run(machine, ENDING_FAULT, STATUS_RUNTIME_ERROR, &message);
}

void am_stop(AmMachine *machine, FaultKind kind) {
    Text message = {.context = machine->code.program->arena->context};
    text_format(&message, "%s:%u: ", machine->code.program->source->name, machine->current->line);
    stops_describe(kind, machine->options, console_error(machine->console), &message);
    text_append_character(&message, '\n');
    if (kind == FAULT_BROKEN_OUTPUT)
        end_run(machine, ENDING_HOST_ERROR, STATUS_ERROR, &message);
    else
        end_run(machine, ENDING_LIMIT, STATUS_LIMIT, &message);
}

void am_check_console(AmMachine *machine, int64_t answer) {
    if (answer == IO_TIMED_OUT)
        am_stop(machine, FAULT_TIME_LIMIT);
    else if (answer == IO_OUTPUT_LIMIT)
        am_stop(machine, FAULT_OUTPUT_LIMIT);
    else if (answer == IO_BROKEN)
        am_stop(machine, FAULT_BROKEN_OUTPUT);
}
