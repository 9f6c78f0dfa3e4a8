// The report of what stopped a run, in the words that the simulator has for compiled code.

#include "base/status.h"
#include "compiler/am/machine.h"
#include "mips-sim/report/call_list.h"
#include "mips-sim/report/stops.h"

static Call describe_call(const void *context, uint32_t site) {
    const AmCode *code = context;
    const AmInstruction *call = &code->instructions.items[site];
    return (Call){call->subject, code->program->source->name, call->line, site};
}

// The dynamic links lead from the newest call to the oldest.
static CallList list_calls(AmMachine *machine) {
    const int32_t *memory = machine->memory;
    size_t count = 0;
    for (uint32_t frame = machine->frame; frame != AM_MAIN_FRAME; count++)
        frame = memory[frame + AM_DYNAMIC_LINK];
    uint32_t *sites = NEW_ARRAY(&machine->arena, uint32_t, count + 1), frame = machine->frame;
    for (size_t index = count; index-- > 0; frame = memory[frame + AM_DYNAMIC_LINK])
        sites[index] = memory[frame + AM_RETURN_ADDRESS] - 1;
    return (CallList){sites, count, describe_call, &machine->code};
}

// False if the run has already failed. The last of the output is only written, and may only fail,
// once the program has exited.
static bool end_run(AmMachine *machine, Ending ending, Status status, FaultKind kind) {
    if (machine->result.ending > ENDING_EXIT)
        return false;
    machine->result.ending = ending;
    machine->result.status = status;
    machine->summary =
        (Summary){summary_code_of(kind), machine->code.program->source->name,
                  machine->current->line, .calls = list_calls(machine),
                  .address = (uint32_t)(machine->current - machine->code.instructions.items)};
    return true;
}

static void note_limit(AmMachine *machine, FaultKind kind) {
    Text note = {.context = machine->arena.context};
    if (kind == FAULT_STACK_OVERFLOW)
        stops_describe_stack_limit(machine->options->stack_size, &note);
    else
        stops_describe_heap_limit(machine->options->heap_size, &note);
    text_format(&machine->report, "  %s\n", note.bytes);
    vector_push(&machine->arena, &machine->summary.notes,
                arena_string(&machine->arena, note.bytes, note.length));
    text_release(&note);
}

void am_fail(AmMachine *machine, CoreFailure failure) {
    FaultKind kind = failure.fault == CORE_FAULT_RECURSION ? FAULT_STACK_OVERFLOW
                     : failure.fault == CORE_FAULT_MEMORY  ? FAULT_HEAP_FULL
                     : failure.fault == CORE_FAULT_ADDRESS ? FAULT_BAD_ADDRESS
                                                           : FAULT_NONE;
    if (!end_run(machine, ENDING_FAULT, STATUS_RUNTIME_ERROR, kind))
        return;
    Summary *summary = &machine->summary;
    size_t repeats;
    failure.line =
        kind == FAULT_STACK_OVERFLOW && summary->calls.count > 0
            ? call_list_most_repeated(machine->arena.context, &summary->calls, &repeats).line
            : summary->line;
    failure.subject = failure.subject ?: machine->current->subject;
    core_fault_render(summary->file, &failure, &machine->report);
    summary_read_report(&machine->arena, summary, text_string(&machine->report));
    call_list_render(&summary->calls, &machine->report);
    // No option makes room for an array that is longer than any may be.
    if (kind == FAULT_STACK_OVERFLOW ||
        (kind == FAULT_HEAP_FULL && failure.first <= CORE_LENGTH_LIMIT))
        note_limit(machine, kind);
}

void am_stop(AmMachine *machine, FaultKind kind) {
    bool is_broken = kind == FAULT_BROKEN_OUTPUT;
    if (!end_run(machine, is_broken ? ENDING_HOST_ERROR : ENDING_LIMIT,
                 is_broken ? STATUS_ERROR : STATUS_LIMIT, kind))
        return;
    Summary *summary = &machine->summary;
    Text *report = &machine->report;
    text_format(report, "%s:%u: ", summary->file, summary->line);
    size_t start = report->length;
    stops_describe(kind, machine->options, console_error(machine->console), report);
    summary->message = arena_string(&machine->arena, report->bytes + start, report->length - start);
    text_append_character(report, '\n');
    call_list_render(&summary->calls, report);
}

void am_check_console(AmMachine *machine, int64_t answer) {
    if (answer == IO_TIMED_OUT)
        am_stop(machine, FAULT_TIME_LIMIT);
    else if (answer == IO_OUTPUT_LIMIT)
        am_stop(machine, FAULT_OUTPUT_LIMIT);
    else if (answer == IO_BROKEN)
        am_stop(machine, FAULT_BROKEN_OUTPUT);
}
