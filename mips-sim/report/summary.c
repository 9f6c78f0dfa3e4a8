#include "mips-sim/report/summary.h"

#include <stdlib.h>
#include <string.h>

#include "mips-sim/report/faults.h"
#include "mips-sim/report/stops.h"

enum { LONGEST_EXPANSION = 64 };

const char *summary_code_of(FaultKind kind) {
    static const char *const codes[] = {
        [FAULT_NONE] = "failed-check",
        [FAULT_BAD_ADDRESS] = "bad-address",
        [FAULT_MISALIGNED] = "misaligned-address",
        [FAULT_TEXT_WRITE] = "text-write",
        [FAULT_STACK_OVERFLOW] = "stack-overflow",
        [FAULT_BAD_JUMP] = "bad-jump",
        [FAULT_OVERFLOW] = "arithmetic-overflow",
        [FAULT_TRAP] = "trap",
        [FAULT_BREAK] = "break",
        [FAULT_INVALID_INSTRUCTION] = "invalid-instruction",
        [FAULT_ENDLESS_RETURN] = "endless-return",
        [FAULT_FLOAT] = "float-exception",
        [FAULT_UNKNOWN_CALL] = "unknown-system-call",
        [FAULT_NEGATIVE_SBRK] = "negative-sbrk",
        [FAULT_HEAP_FULL] = "heap-full",
        [FAULT_NOT_A_NUMBER] = "not-a-number",
        [FAULT_END_OF_INPUT] = "end-of-input",
        [FAULT_RANDOM_BOUND] = "random-bound",
        [FAULT_RANDOM_STREAMS] = "random-streams",
        [FAULT_STEP_LIMIT] = "step-limit",
        [FAULT_OUTPUT_LIMIT] = "output-limit",
        [FAULT_TIME_LIMIT] = "time-limit",
        [FAULT_BROKEN_OUTPUT] = "broken-output",
        [FAULT_HOST_MEMORY] = "host-memory",
    };
    return codes[kind];
}

// Empties the text.
static const char *keep(Arena *arena, Text *text) {
    const char *kept = arena_string(arena, text_string(text), text->length);
    text_release(text);
    return kept;
}

static void add_note(Arena *arena, Summary *summary, Text *note) {
    if (note->length > 0)
        vector_push(arena, &summary->notes, keep(arena, note));
}

// Those that the user's own line reads, which may be a pseudo-instruction.
static uint32_t registers_involved(const Machine *machine) {
    uint32_t pc = machine->state.fault.pc, read = faults_registers_read(machine).general;
    const Instruction *instruction = machine_instruction_at(machine, pc);
    const ImageLine *line = image_line_at(machine->image, pc);
    if (instruction && instruction->links) // it has already written there
        read &= ~(1U << instruction->operands.d);
    if (!line || line->size == 4 || line->size > LONGEST_EXPANSION)
        return read;
    for (uint32_t address = line->address; address < line->address + line->size; address += 4)
        read |= observation_register_use_at(machine, address).read.general;
    return read & ~(1U << ISA_AT);
}

static void explain_in_assembly(Arena *arena, const Machine *machine, Summary *summary) {
    FaultKind kind = machine->state.fault.kind;
    if (kind < FAULT_STEP_LIMIT)
        summary->registers = registers_involved(machine);
    Text cause = {.context = arena->context};
    faults_guess_wrong_path(machine, summary->address, &cause);
    if (cause.length == 0 || kind != FAULT_OVERFLOW) { // an overflow is then only its effect
        add_note(arena, summary, &cause);
        faults_guess_cause(machine, &cause);
    }
    add_note(arena, summary, &cause);
}

// The reader wrote no assembly, so registers and addresses would tell them nothing.
static void explain_in_source(Arena *arena, const Machine *machine, Summary *summary) {
    FaultKind kind = machine->state.fault.kind;
    Text limit = {.context = arena->context};
    if (kind == FAULT_HEAP_FULL) {
        summary->message = _(arena->context, MESSAGE_OUT_OF_MEMORY);
        faults_guess_cause(machine, &limit); // the limit is not always that of `--heap`
    } else if (kind == FAULT_STACK_OVERFLOW) {
        summary->message = _(arena->context, MESSAGE_STACK_OVERFLOW);
        stops_describe_stack_limit(machine->options.stack_size, &limit);
    }
    add_note(arena, summary, &limit);
    if (kind == FAULT_STACK_OVERFLOW && summary->calls.count > 0) {
        size_t repeats;
        Call call = call_list_most_repeated(arena->context, &summary->calls, &repeats);
        summary->file = call.file;
        summary->line = call.line;
    }
}

static Summary summary_at(const Machine *machine, FaultKind kind, uint32_t address) {
    CallList calls = place_calls(machine, &address);
    Place place = place_of(machine, address);
    return (Summary){summary_code_of(kind), place.file, place.line, .calls = calls,
                     .address = address};
}

Summary summary_of_fault(Arena *arena, const Machine *machine, int host_error) {
    const Fault *fault = &machine->state.fault;
    Summary summary = summary_at(machine, fault->kind, fault->pc);
    Text message = {.context = arena->context};
    if (fault->kind >= FAULT_STEP_LIMIT)
        stops_describe(fault->kind, &machine->options, host_error, &message);
    else
        faults_describe(machine, &message);
    summary.message = keep(arena, &message);
    if (place_is_compiled(machine, fault->pc))
        explain_in_source(arena, machine, &summary);
    else
        explain_in_assembly(arena, machine, &summary);
    return summary;
}

bool summary_has_failed_check(const Machine *machine) {
    const Annotations *annotations = machine->image->annotations;
    return machine->state.ending == ENDING_EXIT && annotations &&
           annotations_is_failure(annotations, machine->state.last_stepped);
}

Summary summary_of_failed_check(Arena *arena, const Machine *machine, const char *report) {
    Summary summary = summary_at(machine, FAULT_NONE, machine->state.last_stepped);
    summary_read_report(arena, &summary, report);
    return summary;
}

void summary_read_report(Arena *arena, Summary *summary, const char *report) {
    size_t length = strlen(summary->file);
    if (strncmp(report, summary->file, length) == 0 && report[length] == ':') {
        char *after_line;
        summary->line = (uint32_t)strtoul(report + length + 1, &after_line, 10);
        const char *after_kind = *after_line ? strstr(after_line + 1, ": ") : NULL;
        report = after_kind ? after_kind + 2 : after_line;
    }
    length = strcspn(report, "\n");
    summary->message = arena_string(arena, report, length);
    for (report += length; *(report += strspn(report, "\n ")); report += length) {
        length = strcspn(report, "\n");
        vector_push(arena, &summary->notes, arena_string(arena, report, length));
    }
}
