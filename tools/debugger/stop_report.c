#include "tools/debugger/stop_report.h"

#include <string.h>

#include "base/status.h"

enum { CHANGES_SHOWN = 8 };

// Registers and memory are counted apart.
static void show_changes(Session *session, mlc_Values changes) {
    size_t counts[2] = {0};
    for (size_t i = 0; i < changes.count; i++) {
        const mlc_Value *change = &changes.items[i];
        size_t rank = counts[change->size > 0]++;
        if (rank < CHANGES_SHOWN)
            text_format(&session->output, "  %s: %s -> %s\n", change->name, change->value_before,
                        change->value);
        else if (rank == CHANGES_SHOWN)
            text_format(&session->output, "  %s\n", _(session->context, "(and more)"));
    }
}

static mlc_Arrival arrival(Session *session) {
    mlc_Arrival answer;
    session_try(session, mlc_run_arrival(session->run, &answer));
    return answer;
}

// False if there is no line to show.
static bool report_end(Session *session, bool is_fatal) {
    mlc_Bytes report;
    session_try(session, mlc_run_report(session->run, &report));
    if (session->stop.kind == MLC_STOP_LIMIT && session->stop.status == STATUS_ERROR)
        terminal_tell(session->io->terminal, report); // standard output may be what has failed
    else
        text_append_bytes(&session->output, report.bytes, report.size);
    if (arrival(session).is_before_failure) {
        session_say(session, "Stopped just before the error.");
        return true;
    }
    if (session->stop.kind == MLC_STOP_EXIT)
        session_say(session, "The program has exited with status %d.", session->stop.status);
    session->is_over = is_fatal;
    return false;
}

static void report_hit(Session *session, const mlc_Hit *hit, const char *call, bool is_backwards) {
    if (hit->problem)
        session_say(session, "The condition of number %u has no value: %s", hit->point,
                    hit->problem);
    if (hit->watched)
        session_say(session,
                    is_backwards ? N_("Watchpoint %u: `%s` is about to change, at line %u")
                                 : N_("Watchpoint %u: `%s` has changed, at line %u"),
                    hit->point, hit->watched, hit->writer.start.line);
    else if (hit->point == 0)
        session_say(session, "In %s", call);
    else
        session_say(session, "Breakpoint %u, in %s", hit->point, call);
    show_changes(session, hit->changes);
}

static void report_place(Session *session, const mlc_Goal *goal) {
    mlc_Frame frame = session_frame(session);
    mlc_Arrival arrived = arrival(session);
    bool has_named_routine = false;
    for (size_t i = 0; i < arrived.hits.count; i++) {
        report_hit(session, &arrived.hits.items[i], frame.call, goal->is_backwards);
        has_named_routine |= !arrived.hits.items[i].watched;
    }
    if (!has_named_routine && arrived.is_in_other_call)
        session_say(session, "In %s", frame.call);
    session_show_line(session, frame.pc);
    if (goal->move == MLC_MOVE_STEP_INSTRUCTION || goal->move == MLC_MOVE_NEXT_INSTRUCTION)
        session_show_instruction(session, mlc_run_registers(session->run).pc);
    FOR_EACH (display, &session->displays)
        session_show_display(session, display);
}

static void report_result(Session *session, const mlc_Frame *origin) {
    mlc_Arrival arrived = arrival(session);
    if (arrived.result)
        session_say(session,
                    arrived.is_result_declared ? N_("`%s` has returned %s")
                                               : N_("`%s` has returned, with %s in `$v0`"),
                    origin->name, arrived.result);
}

// Going back restores neither time nor lost output, so the run could not go on from earlier.
static bool is_fatal(const mlc_Stop *stop) {
    return stop->kind == MLC_STOP_LIMIT && strcmp(stop->code, "step-limit") != 0 &&
           strcmp(stop->code, "output-limit") != 0;
}

// A run from the start changes nearly everything, which is not worth listing.
void stop_report(Session *session, const mlc_Goal *goal, const mlc_Frame *origin, bool is_new_run) {
    mlc_StopKind kind = session->stop.kind;
    mlc_Values changes;
    if (kind >= MLC_STOP_EXIT && !report_end(session, is_fatal(&session->stop)))
        return;
    if (kind == MLC_STOP_SLICE)
        session_say(session, "Interrupted.");
    else if (kind == MLC_STOP_START)
        session_say(session, "This is the start of the program.");
    else if (!is_new_run && (kind == MLC_STOP_GOAL || kind == MLC_STOP_BREAKPOINT) &&
             session_try(session, mlc_run_changes(session->run, &changes)))
        show_changes(session, changes);
    report_place(session, goal);
    report_result(session, origin);
}
