// The commands that run the program, forwards or backwards.
#include "base/host/host.h"
#include "tools/debugger/commands.h"
#include "tools/debugger/stop_report.h"

typedef enum { FORWARDS, BACKWARDS } Direction;

static size_t present_depth(const Session *session) {
    return call_stack_depth(&session->machine->calls);
}

// Makes at least one of the moves that are left, and takes those made off their number.
static Stop travel(Session *session, Goal goal, Direction direction, uint32_t *left) {
    bool goes_at_once =
        direction == BACKWARDS && goal.stride != STRIDE_NONE && goal.deepest == ANY_DEPTH;
    uint32_t count = goes_at_once ? *left : 1;
    *left -= count;
    if (direction == BACKWARDS)
        return travel_backward(&session->traveller, goal, count);
    // A run starts by arriving at its first instruction, where a breakpoint may be.
    bool arrives = !session->has_started && goal.stride == STRIDE_NONE;
    Stop stop = arrives ? travel_look(&session->traveller, goal) : STOP_NONE;
    return stop ?: travel_forward(&session->traveller, goal);
}

// `next` stays in the routine that each of its steps has reached, once the first has returned.
static Goal following_goal(const Session *session, Goal goal) {
    if (goal.deepest != ANY_DEPTH)
        goal.deepest = present_depth(session);
    return goal;
}

static bool move(Session *session, Goal goal, Direction direction, const char *argument) {
    uint32_t count;
    if (!session_count(session, argument, 1, &count))
        return false;
    if (direction == FORWARDS && session->machine->state.ending)
        return session_refuse(
            session, "the program has ended; `run` starts it again, and `reverse-step` goes back");
    Move made = {saved_state_take(session->machine), .goal = goal};
    made.past.is_later = direction == BACKWARDS;
    bool goes_on;
    do {
        made.stop = travel(session, goal, direction, &count);
        session->has_started = true;
        goal = following_goal(session, goal);
        goes_on = goal.stride == STRIDE_NONE
                      ? made.stop == STOP_BREAKPOINT || made.stop == STOP_WATCH
                      : made.stop == STOP_GOAL;
    } while (goes_on && count > 0 && !host_is_interrupted());
    stop_report(session, &made);
    saved_state_release(&made.past);
    return true;
}

static void restart(Session *session) {
    if (session->has_started)
        timeline_restart(&session->timeline);
    session->has_started = false;
    session->frame = frame_innermost(session->machine);
    FOR_EACH (point, &session->breakpoints.points)
        point->hits = 0;
}

// A run from the start changes nearly everything, which is not worth listing.
static bool run_to(Session *session, Goal goal) {
    restart(session);
    breakpoints_reset(&session->breakpoints);
    Move made = {saved_state_take(session->machine), goal, travel_look(&session->traveller, goal),
                 .is_first = true};
    if (made.stop == STOP_NONE)
        made.stop = travel_forward(&session->traveller, goal);
    session->has_started = true;
    stop_report(session, &made);
    saved_state_release(&made.past);
    return true;
}

static Goal anywhere(Stride stride) {
    return (Goal){.stride = stride, .deepest = ANY_DEPTH};
}

static Goal within(Stride stride, size_t depth) {
    return (Goal){.stride = stride, .deepest = depth};
}

bool command_run(Session *session, const char *argument) {
    (void)argument;
    return run_to(session, anywhere(STRIDE_NONE));
}

bool command_start(Session *session, const char *argument) {
    (void)argument;
    return run_to(session, anywhere(STRIDE_LINE));
}

bool command_continue(Session *session, const char *argument) {
    return move(session, anywhere(STRIDE_NONE), FORWARDS, argument);
}

bool command_reverse_continue(Session *session, const char *argument) {
    return move(session, anywhere(STRIDE_NONE), BACKWARDS, argument);
}

bool command_step(Session *session, const char *argument) {
    return move(session, anywhere(STRIDE_LINE), FORWARDS, argument);
}

bool command_reverse_step(Session *session, const char *argument) {
    return move(session, anywhere(STRIDE_LINE), BACKWARDS, argument);
}

bool command_next(Session *session, const char *argument) {
    return move(session, within(STRIDE_OWN_LINE, session->frame.depth), FORWARDS, argument);
}

bool command_reverse_next(Session *session, const char *argument) {
    return move(session, within(STRIDE_OWN_LINE, session->frame.depth), BACKWARDS, argument);
}

bool command_stepi(Session *session, const char *argument) {
    return move(session, anywhere(STRIDE_INSTRUCTION), FORWARDS, argument);
}

bool command_reverse_stepi(Session *session, const char *argument) {
    return move(session, anywhere(STRIDE_INSTRUCTION), BACKWARDS, argument);
}

bool command_nexti(Session *session, const char *argument) {
    return move(session, within(STRIDE_INSTRUCTION, present_depth(session)), FORWARDS, argument);
}

bool command_reverse_nexti(Session *session, const char *argument) {
    return move(session, within(STRIDE_INSTRUCTION, present_depth(session)), BACKWARDS, argument);
}

static bool leave_routine(Session *session, Direction direction) {
    Frame frame = session->frame;
    if (frame.depth == 0)
        return session_refuse(session, "no call led here, so there is nowhere to return to");
    const char *name = frame_name(session->machine, &frame);
    if (!move(session, within(STRIDE_RETURN, frame.depth - 1), direction, ""))
        return false;
    if (direction == FORWARDS && present_depth(session) < frame.depth &&
        !session->machine->state.ending)
        stop_report_result(session, frame.routine, name);
    return true;
}

bool command_finish(Session *session, const char *argument) {
    (void)argument;
    return leave_routine(session, FORWARDS);
}

bool command_reverse_finish(Session *session, const char *argument) {
    (void)argument;
    return leave_routine(session, BACKWARDS);
}

bool command_advance(Session *session, const char *argument) {
    Breakpoints *breakpoints = &session->breakpoints;
    Breakpoint point = {.is_temporary = true};
    if (!*argument)
        return session_refuse(session, "say where to stop: a line, a routine or a label");
    if (!session_locate(session, &breakpoints->arena, argument, &point.place, &point.addresses))
        return false;
    breakpoints_add_unnumbered(breakpoints, point);
    bool has_moved = command_continue(session, "");
    Breakpoint *unreached = breakpoints_find(breakpoints, UNNUMBERED);
    if (unreached)
        breakpoints_remove(breakpoints, unreached);
    return has_moved;
}
