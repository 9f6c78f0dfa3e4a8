#include "mips-sim/report/report.h"

#include "base/excerpt.h"
#include "base/quotation.h"
#include "mips-sim/report/faults.h"
#include "mips-sim/report/places.h"
#include "mips-sim/report/stops.h"

enum { WARNING_LIMIT = 20, MACRO_USES_SHOWN = 4, LONGEST_EXPANSION = 64 };

static void append_place(Place place, Text *output) {
    text_format(output, "%s:%u: ", place.file, place.line);
}

void report_append_excerpt(const Machine *machine, uint32_t address, Text *output) {
    const ImageLine *line = image_line_at(machine->image, address);
    if (!line || place_is_compiled(machine, address))
        return;
    excerpt_render(line->span, NULL, output);
    uint32_t shown = 0;
    for (const MacroUse *use = line->use; use; use = use->outer)
        if (++shown < MACRO_USES_SHOWN || !use->outer) {
            text_say(output, "  in the macro `%.100s`, used at %s:%u\n", use->name,
                     use->span.source->name, source_line_number(use->span.source, use->span.start));
            excerpt_render(use->span, NULL, output);
        }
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

static void append_registers(const Machine *machine, Text *output) {
    const Registers *registers = &machine->state.registers;
    uint32_t read = registers_involved(machine);
    for (uint32_t number = 0; number < ISA_REGISTER_COUNT; number++)
        if (read >> number & 1) {
            text_format(output, "  %s = %d = ", isa_register_name(number),
                        (int32_t)registers->general[number]);
            place_append_address(machine, registers->general[number], output);
            text_append_character(output, '\n');
        }
}

static void append_nearest_label(const Machine *machine, uint32_t address, Text *output) {
    Text described = {.context = output->context};
    place_append_address(machine, address, &described);
    text_say(output, "  at %s\n", text_string(&described));
    text_release(&described);
}

// Releases the cause, which may be empty.
static void append_cause(Text *cause, Text *output) {
    if (cause->length > 0)
        text_say(output, "  likely cause: %s\n", text_string(cause));
    text_release(cause);
}

static void append_headline(const Machine *machine, int host_error, Text *output) {
    FaultKind kind = machine->state.fault.kind;
    if (kind >= FAULT_STEP_LIMIT) {
        stops_describe(kind, &machine->options, host_error, output);
    } else {
        text_format(output, "%s: ", _(output->context, "runtime error"));
        faults_describe(machine, output);
    }
    text_append_character(output, '\n');
}

static void report_in_assembly(const Machine *machine, int host_error, Text *output) {
    const Fault *fault = &machine->state.fault;
    uint32_t address = fault->pc;
    CallList calls = place_calls(machine, &address);
    append_place(place_of(machine, address), output);
    append_headline(machine, host_error, output);
    report_append_excerpt(machine, address, output);
    if (fault->kind < FAULT_STEP_LIMIT)
        append_registers(machine, output);
    append_nearest_label(machine, address, output);
    call_list_render(&calls, output);
    Text cause = {.context = output->context};
    faults_guess_wrong_path(machine, address, &cause);
    if (cause.length == 0 || fault->kind != FAULT_OVERFLOW) { // an overflow is then only its effect
        append_cause(&cause, output);
        faults_guess_cause(machine, &cause);
    }
    append_cause(&cause, output);
}

static void append_memory_limit(const Machine *machine, Text *output) {
    if (machine->state.fault.kind == FAULT_STACK_OVERFLOW)
        stops_append_stack_limit(machine->options.stack_size, output);
    if (machine->state.fault.kind != FAULT_HEAP_FULL)
        return;
    text_append(output, "  ");
    faults_guess_cause(machine, output); // the limit is not always that of `--heap`
    text_append_character(output, '\n');
}

// The reader wrote no assembly, so registers and addresses would tell them nothing.
static void report_in_source(const Machine *machine, int host_error, Text *output) {
    const Fault *fault = &machine->state.fault;
    uint32_t address = fault->pc;
    CallList calls = place_calls(machine, &address);
    Place place = place_of(machine, address);
    if (fault->kind == FAULT_STACK_OVERFLOW && calls.count > 0) {
        size_t repeats;
        Call call = call_list_most_repeated(output->context, &calls, &repeats);
        place = (Place){call.file, call.line};
    }
    append_place(place, output);
    if (fault->kind == FAULT_STACK_OVERFLOW || fault->kind == FAULT_HEAP_FULL)
        text_format(output, "%s: %s\n", _(output->context, "runtime error"),
                    fault->kind == FAULT_HEAP_FULL ? _(output->context, MESSAGE_OUT_OF_MEMORY)
                                                   : _(output->context, MESSAGE_STACK_OVERFLOW));
    else
        append_headline(machine, host_error, output);
    call_list_render(&calls, output);
    append_memory_limit(machine, output);
}

static void report_fault(const Machine *machine, int host_error, Text *output) {
    if (place_is_compiled(machine, machine->state.fault.pc))
        report_in_source(machine, host_error, output);
    else
        report_in_assembly(machine, host_error, output);
}

bool report_has_unfinished_routine(const Machine *machine) {
    uint32_t last = machine->state.registers.pc - 4;
    bool is_in_handler = code_index(&machine->code, last) >= machine->code.count;
    return faults_has_run_off_the_end(machine) && !machine->options.hides_warnings &&
           (is_in_handler || call_stack_depth(&machine->calls) > 0);
}

static void report_unfinished_routine(const Machine *machine, Text *output) {
    Text message = {.context = output->context};
    uint32_t last = machine->state.registers.pc - 4;
    CallList calls = place_calls(machine, &last);
    append_place(faults_describe_missing_end(machine, &message), output);
    text_format(output, "%s: %s\n", _(output->context, "warning"), text_string(&message));
    call_list_render(&calls, output);
    text_release(&message);
}

void report_ending(const Machine *machine, int host_error, Text *output) {
    const MachineState *state = &machine->state;
    const Annotations *annotations = machine->image->annotations;
    if (state->fault.kind == FAULT_BROKEN_OUTPUT && state->ending == ENDING_HOST_ERROR) {
        text_format(output, "%s: ", place_of(machine, machine->image->entry).file);
        append_headline(machine, host_error, output);
    } else if (state->ending != ENDING_EXIT) {
        report_fault(machine, host_error, output);
    } else if (annotations && annotations_is_failure(annotations, state->last_stepped)) {
        uint32_t address = state->last_stepped;
        CallList calls = place_calls(machine, &address);
        call_list_render(&calls, output);
    } else if (report_has_unfinished_routine(machine)) {
        report_unfinished_routine(machine, output);
    }
}

// Releases the text.
static void show_warning(Machine *machine, Text *text) {
    if (++machine->state.system.warnings == WARNING_LIMIT)
        text_say(text, "  (no more warnings are shown after these %d)\n", WARNING_LIMIT);
    outside_perform(machine, &(Effect){.kind = EFFECT_WARN, .bytes = text_string(text)}, NULL);
    text_release(text);
}

static bool may_warn(const Machine *machine) {
    return machine->state.system.warnings < WARNING_LIMIT;
}

void report_skipped_fault(Machine *machine) {
    if (!may_warn(machine))
        return;
    Text text = {.context = machine->context};
    report_fault(machine, 0, &text);
    show_warning(machine, &text);
}

void report_warning_here(Machine *machine, const char *message) {
    if (machine->options.hides_warnings || !may_warn(machine))
        return;
    uint32_t address = machine->state.registers.pc;
    place_calls(machine, &address);
    Text text = {.context = machine->context};
    append_place(place_of(machine, address), &text);
    text_format(&text, "%s: %s\n", _(machine->context, "warning"), message);
    show_warning(machine, &text);
}

void report_stale_returns(Machine *machine) {
    Text message = {.context = machine->context};
    faults_guess_wrong_path(machine, machine->state.registers.pc, &message);
    report_warning_here(machine, text_string(&message));
    text_release(&message);
}

void report_bad_number(Machine *machine, bool is_integer) {
    Text line = {.context = machine->context}, message = {.context = machine->context};
    quotation_append(text_string(&machine->line), machine->line.length, QUOTATION_PHRASE, &line);
    if (is_integer)
        text_say(&message, "the input `%s` is not an integer of 32 bits; it is read as %d",
                 text_string(&line), (int32_t)machine->state.registers.general[ISA_V0]);
    else
        text_say(&message, "the input `%s` is not a number; what it starts with is read, or 0",
                 text_string(&line));
    report_warning_here(machine, text_string(&message));
    text_release(&line);
    text_release(&message);
}

void report_forbidden_file(Machine *machine, const char *name) {
    Text quoted = {.context = machine->context}, message = {.context = machine->context};
    quotation_append(name, strlen(name), QUOTATION_PHRASE, &quoted);
    text_say(&message,
             machine->options.forbids_files
                 ? N_("`%s` is not opened, because of `--no-files`")
                 : N_("`%s` is not opened: it is outside the current directory, and no "
                      "`--allow-files` adds its own"),
             text_string(&quoted));
    report_warning_here(machine, text_string(&message));
    text_release(&quoted);
    text_release(&message);
}
