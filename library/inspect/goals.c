// Where the debugger is to go next.
#include "library/inspect/query.h"
#include "mips-sim/debug/debugger/locations.h"

static bool aim(Query *query, Move move) {
    RunInspection *inspection = query->run->inspection;
    inspection->finished = (Frame){0};
    inspection->last_stop = MLC_STOP_SLICE;
    debugger_aim(query->debugger, move);
    return true;
}

static Goal goal_of(const Query *query, mlc_Move move) {
    size_t depth = query->evaluator.frame.depth;
    switch (move) {
    case MLC_MOVE_STEP:
    case MLC_MOVE_FIRST_LINE: return (Goal){GOAL_LINE, .deepest = ANY_DEPTH};
    case MLC_MOVE_NEXT: return (Goal){GOAL_OWN_LINE, .deepest = depth};
    case MLC_MOVE_STEP_INSTRUCTION: return (Goal){GOAL_INSTRUCTION, .deepest = ANY_DEPTH};
    case MLC_MOVE_NEXT_INSTRUCTION:
        return (Goal){GOAL_INSTRUCTION, .deepest = call_stack_depth(&query->machine->calls)};
    case MLC_MOVE_FINISH: return (Goal){GOAL_RETURN, .deepest = depth - 1};
    default: return (Goal){GOAL_NONE, .deepest = ANY_DEPTH};
    }
}

// A goal is measured from where the run stands once the last move has been given up.
static void settle(Query *query) {
    debugger_interrupt(query->debugger);
    query->evaluator.frame = frame_at_level(query->machine, query->level);
}

static bool stop_also_at(Query *query, const char *place) {
    Breakpoints *breakpoints = &query->debugger->breakpoints;
    Location location;
    if (!location_find(&breakpoints->arena, &query->evaluator, inspection_line_table(query->run),
                       place, &location))
        return false;
    breakpoints_add_unnumbered(breakpoints, (Breakpoint){.is_temporary = true,
                                                         .place = location.place,
                                                         .addresses = location.addresses});
    return true;
}

static bool aim_with(Query *query) {
    const mlc_Goal *goal = query->options;
    settle(query);
    Frame frame = query->evaluator.frame;
    if (goal->move == MLC_MOVE_FINISH && frame.depth == 0)
        return evaluator_refuse(&query->evaluator,
                                "no call led here, so there is nowhere to return to");
    if (goal->until && !stop_also_at(query, goal->until))
        return false;
    bool is_first_line = goal->move == MLC_MOVE_FIRST_LINE;
    if (is_first_line)
        debugger_rewind(query->debugger);
    aim(query, (Move){goal_of(query, goal->move), goal->is_backwards && !is_first_line,
                      MAXIMUM(goal->count, 1), is_first_line || goal->move == MLC_MOVE_CONTINUE});
    if (goal->move == MLC_MOVE_FINISH && !goal->is_backwards)
        query->run->inspection->finished = frame;
    return true;
}

mlc_Status mlc_run_aim(mlc_Run *run, const mlc_Goal *goal) {
    return query_debugger(aim_with, (Query){run, .level = goal->level, .options = goal});
}

static bool aim_at_moment(Query *query) {
    return aim(query,
               (Move){{GOAL_MOMENT, ANY_DEPTH, true, .moment = MINIMUM(query->moment, NEVER - 1)},
                      .count = 1});
}

mlc_Status mlc_run_aim_at_moment(mlc_Run *run, uint64_t moment) {
    return query_debugger(aim_at_moment, (Query){run, .moment = moment});
}

static bool aim_at_last_write(Query *query) {
    NamedValue target;
    settle(query);
    if (!query_evaluate(query, query->text, &target))
        return false;
    if (target.value.storage == STORAGE_NONE)
        return evaluator_refuse(&query->evaluator,
                                "`%.100s` is neither in memory nor in a register", query->text);
    return aim(query, (Move){{GOAL_WRITE, ANY_DEPTH, true, .written = target.value},
                             .is_backwards = true,
                             .count = 1});
}

mlc_Status mlc_run_aim_at_last_write(mlc_Run *run, uint32_t level, const char *expression) {
    return query_debugger(aim_at_last_write, (Query){run, .level = level, .text = expression});
}

static bool restart(Query *query) {
    debugger_restart(query->debugger, query->flag);
    query->run->inspection->warnings.count = 0;
    return true;
}

mlc_Status mlc_run_restart(mlc_Run *run, bool repeats_input) {
    return query_debugger(restart, (Query){run, .flag = repeats_input});
}
