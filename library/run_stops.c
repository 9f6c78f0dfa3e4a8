// Why a run has stopped, as an mlc_Stop.
#include <string.h>

#include "base/messages.h"
#include "compiler/opt/tail_calls.h"
#include "library/places.h"
#include "library/run.h"

enum { FRAME_LIMIT = 100 };

Console *run_console(const mlc_Run *run) {
    return run->abstract ? am_console(run->abstract) : simulator_effects(run->simulator)->console;
}

static const Source *source_named(const mlc_Run *run, const char *name) {
    const mlc_Program *program = run->program;
    if (program->compiled_source && strcmp(program->compiled_source->name, name) == 0)
        return program->compiled_source;
    if (program->image)
        FOR_EACH (source, &program->image->sources)
            if (strcmp((*source)->name, name) == 0)
                return *source;
    return NULL;
}

// `#@` comments may name a source that is not at hand.
mlc_Range run_range_of(const mlc_Run *run, Place place) {
    const Source *source = source_named(run, place.file);
    mlc_Position start = {.line = place.line, .column = 1, .column_utf16 = 1};
    return source && place.line <= source->line_starts.count
               ? range_of_line(source, place.line)
               : (mlc_Range){place.file, start, start};
}

mlc_Range run_range_at(const mlc_Run *run, uint32_t address) {
    const Machine *machine = simulator_machine(run->simulator);
    place_calls(machine, &address);
    const ImageLine *line = image_line_at(machine->image, address);
    return line && !place_is_compiled(machine, address)
               ? range_of_span(line->span)
               : run_range_of(run, place_of(machine, address));
}

static mlc_Values values_of(mlc_Run *run, uint32_t registers) {
    Arena *arena = &run->object.answer;
    mlc_Value *items = NEW_ARRAY(arena, mlc_Value, ISA_REGISTER_COUNT);
    mlc_Values values = {items, 0};
    for (uint32_t number = 0; number < ISA_REGISTER_COUNT; number++)
        if (registers >> number & 1) {
            Text value = {.context = arena->context};
            place_append_register(simulator_machine(run->simulator), number, &value);
            const char *name = isa_register_name(number);
            items[values.count++] =
                (mlc_Value){name, export_text(arena, &value).bytes, .expression = name};
        }
    return values;
}

// A call names the routine of one frame, and the place in the next.
static mlc_Frames frames_of(mlc_Run *run, const CallList *calls, const mlc_Stop *stop) {
    size_t count = MINIMUM(calls->count + 1, FRAME_LIMIT);
    mlc_Frame *frames = NEW_ARRAY(&run->object.answer, mlc_Frame, count);
    mlc_Frame frame = {.pc = stop->pc, .place = stop->place};
    for (size_t level = 0; level < count; level++) {
        bool is_called = level < calls->count;
        Call call = is_called
                        ? calls->describe(calls->context, calls->sites[calls->count - 1 - level])
                        : (Call){.routine = "main"};
        frame.name = frame.call = call.routine ?: "?";
        frames[level] = frame;
        if (is_called)
            frame = (mlc_Frame){.pc = call.address,
                                .place = run_range_of(run, (Place){call.file, call.line})};
    }
    return (mlc_Frames){frames, count};
}

void run_describe_fault(mlc_Run *run, const Summary *summary, mlc_Stop *stop) {
    bool is_in_source =
        run->abstract || place_is_compiled(simulator_machine(run->simulator), summary->address);
    stop->code = summary->code;
    stop->pc = summary->address;
    stop->place = is_in_source ? run_range_of(run, (Place){summary->file, summary->line})
                               : run_range_at(run, summary->address);
    stop->message = summary->message;
    stop->notes = (mlc_Strings){summary->notes.items, summary->notes.count};
    stop->values = values_of(run, summary->registers);
    stop->frames = frames_of(run, &summary->calls, stop);
}

// The simulator finds a real overflow, so this one can only be that of a recursion made into a
// loop.
const char *run_own_limit(mlc_Run *run) {
    Arena *arena = &run->object.answer;
    const Machine *machine = run->simulator ? simulator_machine(run->simulator) : NULL;
    if (!machine || !run->program->compiled_source || !summary_has_failed_check(machine))
        return NULL;
    Summary failure = summary_of_failed_check(arena, machine, console_last_error(run_console(run)));
    if (strcmp(failure.message, _(arena->context, "stack overflow")) != 0)
        return NULL;
    return arena_say(arena,
                     "a recursion that was optimised into a loop is limited to %d calls; with "
                     "`-O0`, `--stack` sets the limit",
                     TAIL_RECURSION_LIMIT);
}

static Summary summary_of(mlc_Run *run) {
    Arena *arena = &run->object.answer;
    if (run->abstract)
        return *am_summary(run->abstract);
    const Machine *machine = simulator_machine(run->simulator);
    if (summary_has_failed_check(machine))
        return summary_of_failed_check(arena, machine, console_last_error(run_console(run)));
    return machine->state.ending == ENDING_EXIT
               ? (Summary){0}
               : summary_of_fault(arena, machine, console_error(run_console(run)));
}

static void describe_end(mlc_Run *run, Ending ending, mlc_Stop *stop) {
    Summary summary = summary_of(run);
    const char *limit = run_own_limit(run);
    if (limit)
        vector_push(&run->object.answer, &summary.notes, limit);
    stop->kind = ending >= ENDING_LIMIT ? MLC_STOP_LIMIT
                 : summary.code         ? MLC_STOP_FAULT
                                        : MLC_STOP_EXIT;
    if (summary.code)
        run_describe_fault(run, &summary, stop);
}

static void describe_wait(mlc_Run *run, mlc_Stop *stop) {
    static const mlc_DialogKind dialogs[] = {[DIALOG_MESSAGE] = MLC_DIALOG_MESSAGE,
                                             [DIALOG_CONFIRM] = MLC_DIALOG_CONFIRM,
                                             [DIALOG_INPUT] = MLC_DIALOG_INPUT};
    const Wait *wait = run->simulator ? &simulator_effects(run->simulator)->wait : NULL;
    if (!wait || wait->kind == WAIT_INPUT) {
        stop->kind = MLC_STOP_INPUT;
    } else if (wait->kind == WAIT_SLEEP) {
        stop->kind = MLC_STOP_SLEEP;
        stop->milliseconds = wait->milliseconds;
    } else {
        stop->kind = MLC_STOP_DIALOG;
        stop->dialog = dialogs[wait->dialog];
        stop->message =
            arena_string(&run->object.answer, text_string(&wait->message), wait->message.length);
    }
}

static void locate(mlc_Run *run, Ending ending, mlc_Stop *stop) {
    if (run->abstract) {
        stop->place = range_of_line(run->program->analysis->program->source,
                                    am_line(run->abstract, &stop->pc));
        return;
    }
    const MachineState *state = &simulator_machine(run->simulator)->state;
    stop->pc = ending ? state->last_stepped : state->registers.pc;
    stop->place = run_range_at(run, stop->pc);
}

void run_describe_stop(mlc_Run *run, Pause pause, mlc_Stop *stop) {
    SimulatorResult result =
        run->abstract ? am_result(run->abstract) : simulator_result_so_far(run->simulator);
    *stop = (mlc_Stop){.kind = MLC_STOP_SLICE,
                       .instructions = result.instructions,
                       .cycles = result.cycles,
                       .status = result.status,
                       .uses_keyboard = console_uses_keyboard(run_console(run))};
    locate(run, result.ending, stop);
    switch (pause) {
    case PAUSE_STEPS: break;
    case PAUSE_BREAKPOINT: stop->kind = MLC_STOP_BREAKPOINT; break;
    case PAUSE_WATCH: stop->kind = MLC_STOP_WATCH; break;
    case PAUSE_WAIT: describe_wait(run, stop); break;
    case PAUSE_END: describe_end(run, result.ending, stop); break;
    }
    run->awaits_answer = stop->kind == MLC_STOP_DIALOG;
}
