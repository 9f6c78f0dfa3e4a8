#include "tools/debugger/stop_report.h"

#include "mips-sim/debug/show.h"
#include "mips-sim/report/report.h"

static bool has_failed(const Machine *machine) {
    const Annotations *annotations = machine->image->annotations;
    return machine->state.ending == ENDING_FAULT ||
           (machine->state.ending == ENDING_EXIT && annotations &&
            annotations_is_failure(annotations, machine->state.last_stepped));
}

// The program is left where it can still be looked at, and mended: before the instruction that
// faults, or before the call that reports a compiled program's error.
static void back_out_of_failure(Session *session) {
    Machine *machine = session->machine;
    uint32_t pc = machine->state.ending == ENDING_FAULT ? machine->state.fault.pc
                                                        : machine->state.last_stepped;
    size_t depth = place_is_in_runtime(machine, pc) ? place_calls(machine, &pc).count : ANY_DEPTH;
    travel_backward(&session->traveller, (Goal){STRIDE_INSTRUCTION, depth, true}, 1);
}

// False if there is no line to show.
static bool report_end(Session *session) {
    const Machine *machine = session->machine;
    text_append(&session->output, text_string(&session->timeline.journal.failure));
    if (machine->state.ending != ENDING_HOST_ERROR)
        report_ending(machine, 0, &session->output);
    if (has_failed(machine) && timeline_now(&session->timeline) > 0) {
        back_out_of_failure(session);
        session_say(session, "%s", _(session->context, "Stopped just before the error."));
        return true;
    }
    if (machine->state.ending == ENDING_EXIT)
        session_say(session, "The program has exited with status %d.", machine->state.exit_status);
    // Neither time nor lost output comes back, so no earlier moment could run again.
    session->is_over =
        machine->state.ending == ENDING_HOST_ERROR ||
        (machine->state.ending == ENDING_LIMIT && machine->state.fault.kind == FAULT_TIME_LIMIT);
    return false;
}

static void report_watch(Session *session, Breakpoint *point, bool is_backwards) {
    const Machine *machine = session->machine;
    const Watch *watch = point->watch;
    uint32_t writer = machine->state.last_stepped;
    Place place = lines_place_of_current(machine, writer);
    session_say(session,
                is_backwards ? N_("Watchpoint %u: `%s` is about to change, at line %u")
                             : N_("Watchpoint %u: `%s` has changed, at line %u"),
                point->number, watch->name, place.line);
    SavedState past = {.range = {watch->value.address, watch->value.address + watch->size},
                       .bytes = watch->earlier_bytes,
                       .arena.context = session->context};
    changes_in_value(machine, &past, watch->name, watch->value, &session->output);
}

static void report_breakpoint(Session *session, const Breakpoint *point) {
    Text routine = {.context = session->context};
    frame_describe(session->machine, &session->frame, &routine);
    if (point->number == UNNUMBERED)
        session_say(session, "In %s", text_string(&routine));
    else
        session_say(session, "Breakpoint %u, in %s", point->number, text_string(&routine));
    text_release(&routine);
}

// True if a breakpoint has named the routine.
static bool report_hits(Session *session, bool is_backwards) {
    Breakpoints *breakpoints = &session->breakpoints;
    bool has_named_routine = false;
    for (uint32_t i = 0; i < breakpoints->points.count; i++) {
        Breakpoint *point = &breakpoints->points.items[i];
        if (!point->is_hit)
            continue;
        point->is_hit = false;
        point->hits++;
        if (point->has_bad_condition)
            session_say(session, "The condition of number %u has no value: %s", point->number,
                        text_string(&breakpoints->problem));
        if (point->watch)
            report_watch(session, point, is_backwards);
        else
            report_breakpoint(session, point);
        has_named_routine |= !point->watch;
        if (point->is_temporary)
            breakpoints_remove(breakpoints, &breakpoints->points.items[i--]);
    }
    return has_named_routine;
}

// Only running the instruction can tell what it is going to write.
static void report_coming_change(Session *session) {
    uint64_t now = timeline_now(&session->timeline);
    timeline_step(&session->timeline);
    breakpoints_check_watches(&session->breakpoints);
    report_hits(session, true);
    timeline_seek(&session->timeline, now);
}

static void report_changes(Session *session, const Move *move) {
    bool is_by_instruction = move->goal.stride == STRIDE_INSTRUCTION;
    if (session->frame.routine && session->frame.routine->has_frame && !is_by_instruction)
        return changes_in_variables(session->machine, &move->past, &session->output);
    changes_in_registers(session->machine, &move->past, is_by_instruction, &session->output);
    changes_in_memory(session->machine, &move->past, &session->output);
}

static bool is_in_other_call(const Session *session, const SavedState *past) {
    return session->frame.depth != past->frame.depth ||
           session->frame.routine != past->frame.routine ||
           frame_return_address(session->machine, &session->frame) != past->return_address;
}

static void report_place(Session *session, const Move *move) {
    const Machine *machine = session->machine;
    if (!report_hits(session, false) && is_in_other_call(session, &move->past))
        report_breakpoint(session, &(Breakpoint){.number = UNNUMBERED});
    session_show_line(session, session->frame.pc);
    if (move->goal.stride == STRIDE_INSTRUCTION)
        session_show_instruction(session, machine->state.registers.pc);
    FOR_EACH (display, &session->displays)
        session_show_display(session, display);
}

void stop_report(Session *session, const Move *move) {
    if (move->stop == STOP_END)
        breakpoints_reset(&session->breakpoints);
    bool has_line = move->stop != STOP_END || report_end(session);
    session->frame = frame_innermost(session->machine);
    session->position.line = (Place){0};
    if (!has_line)
        return;
    if (move->stop == STOP_INTERRUPT)
        session_say(session, "%s", _(session->context, "Interrupted."));
    else if (move->stop == STOP_START)
        session_say(session, "%s", _(session->context, "This is the start of the program."));
    else if (move->stop == STOP_WATCH && move->past.is_later)
        report_coming_change(session);
    else if (!move->is_first && (move->stop == STOP_GOAL || move->stop == STOP_BREAKPOINT))
        report_changes(session, move);
    report_place(session, move);
}

void stop_report_result(Session *session, const AnnotatedRoutine *routine, const char *name) {
    if (routine && !routine->has_result)
        return;
    Text text = {.context = session->context};
    Value result = value_of_register(ISA_V0);
    result.type = routine ? routine->result_type : NULL;
    value_show(session->machine, result, (Style){.is_brief = true}, &text);
    session_say(session,
                routine ? N_("`%s` has returned %s") : N_("`%s` has returned, with %s in `$v0`"),
                name, text_string(&text));
    text_release(&text);
}
