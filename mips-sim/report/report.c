#include "mips-sim/report/report.h"

#include "base/excerpt.h"
#include "base/quotation.h"
#include "mips-sim/report/faults.h"
#include "mips-sim/report/places.h"
#include "mips-sim/report/stops.h"
#include "mips-sim/report/summary.h"
#include "mips-sim/report/warning.h"

enum { WARNING_LIMIT = 20, MACRO_USES_SHOWN = 4 };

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

static void append_registers(const Machine *machine, uint32_t registers, Text *output) {
    for (uint32_t number = 0; number < ISA_REGISTER_COUNT; number++)
        if (registers >> number & 1) {
            text_format(output, "  %s = ", isa_register_name(number));
            place_append_register(machine, number, output);
            text_append_character(output, '\n');
        }
}

static void append_nearest_label(const Machine *machine, uint32_t address, Text *output) {
    Text described = {.context = output->context};
    place_append_address(machine, address, &described);
    text_say(output, "  at %s\n", text_string(&described));
    text_release(&described);
}

static void report_fault(const Machine *machine, int host_error, Text *output) {
    const Fault *fault = &machine->state.fault;
    Arena arena = {.context = output->context};
    Summary summary = summary_of_fault(&arena, machine, host_error);
    bool is_compiled = place_is_compiled(machine, fault->pc);
    append_place((Place){summary.file, summary.line}, output);
    if (fault->kind < FAULT_STEP_LIMIT)
        text_format(output, "%s: ", _(output->context, "runtime error"));
    text_format(output, "%s\n", summary.message);
    if (!is_compiled) {
        report_append_excerpt(machine, summary.address, output);
        append_registers(machine, summary.registers, output);
        append_nearest_label(machine, summary.address, output);
    }
    call_list_render(&summary.calls, output);
    FOR_EACH (note, &summary.notes)
        if (is_compiled)
            text_format(output, "  %s\n", *note);
        else
            text_say(output, "  likely cause: %s\n", *note);
    arena_release(&arena);
}

bool report_has_unfinished_routine(const Machine *machine) {
    uint32_t last = machine->state.registers.pc - 4;
    bool is_in_handler = code_index(&machine->code, last) >= machine->code.count;
    return machine->state.has_run_off_the_end && !machine->options.hides_warnings &&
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
    if (state->fault.kind == FAULT_BROKEN_OUTPUT && state->ending == ENDING_HOST_ERROR) {
        text_format(output, "%s: ", place_of(machine, machine->image->entry).file);
        stops_describe(FAULT_BROKEN_OUTPUT, &machine->options, host_error, output);
        text_append_character(output, '\n');
    } else if (state->ending != ENDING_EXIT) {
        report_fault(machine, host_error, output);
    } else if (summary_has_failed_check(machine)) {
        uint32_t address = state->last_stepped;
        CallList calls = place_calls(machine, &address);
        call_list_render(&calls, output);
    } else if (report_has_unfinished_routine(machine)) {
        report_unfinished_routine(machine, output);
    }
}

// Releases the text.
static void show_warning(Machine *machine, Text *text, const RunWarning *warning) {
    if (++machine->state.system.warnings == WARNING_LIMIT)
        text_say(text, "  (no more warnings are shown after these %d)\n", WARNING_LIMIT);
    effect_perform(machine,
                   &(Effect){.kind = EFFECT_WARN, .bytes = text_string(text), .warning = warning},
                   NULL);
    text_release(text);
}

static bool may_warn(const Machine *machine) {
    return machine->state.system.warnings < WARNING_LIMIT;
}

static void report_skipped_fault(Machine *machine) {
    if (!may_warn(machine))
        return;
    Text text = {.context = machine->context};
    Arena arena = {.context = machine->context};
    Summary fault = summary_of_fault(&arena, machine, 0);
    report_fault(machine, 0, &text);
    show_warning(machine, &text,
                 &(RunWarning){fault.code, {fault.file, fault.line}, .message = fault.message});
    arena_release(&arena);
}

static void report_warning_here(Machine *machine, const char *code, const char *message) {
    if (machine->options.hides_warnings || !may_warn(machine))
        return;
    uint32_t address = machine->state.registers.pc;
    place_calls(machine, &address);
    Text text = {.context = machine->context};
    append_place(place_of(machine, address), &text);
    text_format(&text, "%s: %s\n", _(machine->context, "warning"), message);
    show_warning(machine, &text,
                 &(RunWarning){code, place_of(machine, address), .message = message});
}

static void report_stale_returns(Machine *machine) {
    Text message = {.context = machine->context};
    faults_guess_wrong_path(machine, machine->state.registers.pc, &message);
    report_warning_here(machine, "stale-return", text_string(&message));
    text_release(&message);
}

static void report_bad_number(Machine *machine, bool is_integer) {
    Text line = {.context = machine->context}, message = {.context = machine->context};
    quotation_append(text_string(&machine->line), machine->line.length, QUOTATION_PHRASE, &line);
    if (is_integer)
        text_say(&message, "the input `%s` is not an integer of 32 bits; it is read as %d",
                 text_string(&line), (int32_t)machine->state.registers.general[ISA_V0]);
    else
        text_say(&message, "the input `%s` is not a number; what it starts with is read, or 0",
                 text_string(&line));
    report_warning_here(machine, "bad-number", text_string(&message));
    text_release(&line);
    text_release(&message);
}

static void report_forbidden_file(Machine *machine, const char *name) {
    Text quoted = {.context = machine->context}, message = {.context = machine->context};
    quotation_append(name, strlen(name), QUOTATION_PHRASE, &quoted);
    text_say(&message,
             machine->options.forbids_files
                 ? N_("`%s` is not opened, because of `--no-files`")
                 : N_("`%s` is not opened: it is outside the current directory, and no "
                      "`--allow-files` adds its own"),
             text_string(&quoted));
    report_warning_here(machine, "forbidden-file", text_string(&message));
    text_release(&quoted);
    text_release(&message);
}

static void report_no_device(Machine *machine, uint32_t address) {
    Text message = {.context = machine->context};
    text_say(&message, "there is no device at 0x%08x, so this store only changes memory", address);
    report_warning_here(machine, "no-device", text_string(&message));
    text_release(&message);
}

static void tell_of_ending(Machine *machine, int host_error) {
    Text text = {.context = machine->context};
    report_ending(machine, host_error, &text);
    if (text.length > 0)
        effect_perform(machine, &(Effect){.kind = EFFECT_WARN, .bytes = text.bytes}, NULL);
    text_release(&text);
}

void report_event(Machine *machine, const Event *event) {
    Context *context = machine->context;
    switch (event->kind) {
    case EVENT_SKIPPED_FAULT: report_skipped_fault(machine); break;
    case EVENT_STALE_RETURNS: report_stale_returns(machine); break;
    case EVENT_BAD_INTEGER:
    case EVENT_BAD_REAL: report_bad_number(machine, event->kind == EVENT_BAD_INTEGER); break;
    case EVENT_END_OF_NUMBERS:
        report_warning_here(
            machine, "end-of-numbers",
            _(context, "the input has ended, so each number read from now on is 0"));
        break;
    case EVENT_SILENT_NOTE:
        report_warning_here(machine, "silent-note", _(context, "MIDI notes make no sound here"));
        break;
    case EVENT_FORBIDDEN_FILE: report_forbidden_file(machine, event->name); break;
    case EVENT_BUSY_DISPLAY:
        report_warning_here(machine, "busy-display",
                            _(context, "the display is busy, so this byte is lost; wait until bit "
                                       "0 of its control word is set"));
        break;
    case EVENT_NO_DEVICE: report_no_device(machine, event->address); break;
    case EVENT_END: tell_of_ending(machine, event->host_error); break;
    }
}
