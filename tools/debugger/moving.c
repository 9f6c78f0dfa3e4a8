// The commands that run the program, forwards or backwards.
#include "base/host/host.h"
#include "tools/debugger/commands.h"
#include "tools/debugger/stop_report.h"

// Ctrl-C and the bitmap are looked at this often.
enum { SLICE = 1 << 18 };

static bool is_under_way(mlc_StopKind kind) {
    return kind == MLC_STOP_SLICE || kind == MLC_STOP_INPUT || kind == MLC_STOP_SLEEP;
}

// MLC_STOP_SLICE if Ctrl-C has stopped it.
static mlc_Stop run_to_goal(Session *session) {
    mlc_Stop stop;
    do {
        session_try(session, mlc_run_advance(session->run, SLICE, &stop));
        if (!is_under_way(stop.kind))
            return stop;
        program_io_serve(session->io, &stop);
    } while (!host_is_interrupted());
    session_try(session, mlc_run_interrupt(session->run, &stop));
    return stop;
}

static bool go(Session *session, mlc_Goal goal, bool is_new_run) {
    bool has_ended = !goal.is_backwards && !is_new_run && mlc_run_history(session->run).has_ended;
    mlc_Frame origin = session_frame(session);
    goal.level = session->level;
    if (has_ended &&
        (goal.move != MLC_MOVE_FINISH || goal.level + 1 < session_frame_count(session)))
        return session_refuse(
            session, "the program has ended; `run` starts it again, and `reverse-step` goes back");
    if (!session_accept(session, mlc_run_aim(session->run, &goal)))
        return false;
    session->stop = run_to_goal(session);
    session->level = 0;
    session->position.file = NULL;
    stop_report(session, &goal, &origin, is_new_run);
    return true;
}

static bool start_again(Session *session, mlc_Move move) {
    session_try(session, mlc_run_restart(session->run, !program_io_is_typed(session->io)));
    session->level = 0;
    return go(session, (mlc_Goal){.move = move}, true);
}

static bool move(Session *session, mlc_Move kind, bool is_backwards, const char *argument) {
    mlc_Goal goal = {.move = kind, .is_backwards = is_backwards};
    return session_count(session, argument, 1, &goal.count) && go(session, goal, false);
}

bool command_run(Session *session, const char *argument) {
    (void)argument;
    return start_again(session, MLC_MOVE_CONTINUE);
}

bool command_start(Session *session, const char *argument) {
    (void)argument;
    return start_again(session, MLC_MOVE_FIRST_LINE);
}

bool command_continue(Session *session, const char *argument) {
    return move(session, MLC_MOVE_CONTINUE, false, argument);
}

bool command_reverse_continue(Session *session, const char *argument) {
    return move(session, MLC_MOVE_CONTINUE, true, argument);
}

bool command_step(Session *session, const char *argument) {
    return move(session, MLC_MOVE_STEP, false, argument);
}

bool command_reverse_step(Session *session, const char *argument) {
    return move(session, MLC_MOVE_STEP, true, argument);
}

bool command_next(Session *session, const char *argument) {
    return move(session, MLC_MOVE_NEXT, false, argument);
}

bool command_reverse_next(Session *session, const char *argument) {
    return move(session, MLC_MOVE_NEXT, true, argument);
}

bool command_stepi(Session *session, const char *argument) {
    return move(session, MLC_MOVE_STEP_INSTRUCTION, false, argument);
}

bool command_reverse_stepi(Session *session, const char *argument) {
    return move(session, MLC_MOVE_STEP_INSTRUCTION, true, argument);
}

bool command_nexti(Session *session, const char *argument) {
    return move(session, MLC_MOVE_NEXT_INSTRUCTION, false, argument);
}

bool command_reverse_nexti(Session *session, const char *argument) {
    return move(session, MLC_MOVE_NEXT_INSTRUCTION, true, argument);
}

bool command_finish(Session *session, const char *argument) {
    return move(session, MLC_MOVE_FINISH, false, argument);
}

bool command_reverse_finish(Session *session, const char *argument) {
    return move(session, MLC_MOVE_FINISH, true, argument);
}

bool command_advance(Session *session, const char *argument) {
    if (!*argument)
        return session_refuse(session, "say where to stop: a line, a routine or a label");
    return go(session, (mlc_Goal){MLC_MOVE_CONTINUE, .until = argument}, false);
}
