#include "mips-sim/debug/debugger/search.h"

#include "base/host/host.h"

// A search backwards replays ever longer stretches, so that a short way back costs little.
enum { FIRST_STRETCH = 256, STRETCH_GROWTH = 8 };

static bool is_too_deep(const Machine *machine, Goal goal) {
    return call_stack_depth(&machine->calls) > goal.deepest;
}

static bool is_at_goal(const Traveller *traveller, Goal goal) {
    const Machine *machine = traveller->timeline->machine;
    if (goal.stride == STRIDE_NONE || is_too_deep(machine, goal))
        return false;
    // In the delay slot of a return, the call is off the list but the routine is not over.
    const Instruction *before = machine_instruction_at(machine, machine->state.registers.pc - 4);
    if (machine->state.delays.is_in_slot && call_stack_depth(&machine->calls) == goal.deepest &&
        before && before->opcode == ISA_JR && before->operands.s == ISA_RA)
        return false;
    return goal.stride == STRIDE_INSTRUCTION || goal.stride == STRIDE_RETURN ||
           line_table_starts_line(traveller->line_table, machine->state.registers.pc,
                                  goal.stride == STRIDE_LINE);
}

Stop travel_look(const Traveller *traveller, Goal goal) {
    if (traveller->timeline->machine->state.ending)
        return STOP_END;
    if (!goal.ignores_breakpoints && breakpoints_check_address(traveller->breakpoints))
        return STOP_BREAKPOINT;
    return is_at_goal(traveller, goal) ? STOP_GOAL : STOP_NONE;
}

// Runs at full speed, with a breakpoint of its own where the call that is too deep will return.
static void hurry_out(Timeline *timeline, size_t depth, uint64_t until) {
    uint32_t address = timeline->machine->calls.bottom[depth];
    const Instruction *instruction = machine_instruction_at(timeline->machine, address);
    bool had_breakpoint = instruction && instruction->has_breakpoint;
    simulator_set_breakpoint(timeline->simulator, address, true);
    timeline_advance(timeline, until);
    simulator_set_breakpoint(timeline->simulator, address, had_breakpoint);
}

// Goes as far as it can without passing a moment that may be a stop. True if a watch is hit.
static bool hop(const Traveller *traveller, Goal goal, uint64_t until) {
    Timeline *timeline = traveller->timeline;
    bool watches = traveller->breakpoints->has_watch && !goal.ignores_breakpoints;
    bool is_far = goal.stride == STRIDE_NONE || is_too_deep(timeline->machine, goal);
    if (!is_far || (watches && traveller->breakpoints->has_register_watch))
        timeline_step(timeline);
    else if (goal.stride == STRIDE_NONE)
        timeline_advance(timeline, until);
    else
        hurry_out(timeline, goal.deepest, until);
    return watches && breakpoints_check_watches(traveller->breakpoints);
}

Stop travel_forward(const Traveller *traveller, Goal goal) {
    breakpoints_reset(traveller->breakpoints);
    for (;;) {
        uint64_t before = timeline_now(traveller->timeline);
        bool is_watch_hit = hop(traveller, goal, NEVER);
        if (host_is_interrupted() && timeline_now(traveller->timeline) == before)
            return STOP_INTERRUPT;
        Stop stop = travel_look(traveller, goal);
        if (is_watch_hit && stop != STOP_END)
            return STOP_WATCH;
        if (stop != STOP_NONE)
            return stop;
        if (host_is_interrupted())
            return STOP_INTERRUPT;
        screen_tick(traveller->screen);
    }
}

// What a replay of a stretch of the past has found.
typedef struct {
    Stop stop; // the last that is not the goal, and its moment
    uint64_t moment;
    uint64_t goals, first_goal, last_goal; // those after it
} Findings;

static Findings search(const Traveller *traveller, Goal goal, uint64_t start, uint64_t end) {
    Timeline *timeline = traveller->timeline;
    Findings found = {0};
    timeline_seek(timeline, start);
    breakpoints_reset(traveller->breakpoints);
    for (uint64_t now = start; now < end; now = timeline_now(timeline)) {
        Stop stop = host_is_interrupted() ? STOP_INTERRUPT : travel_look(traveller, goal);
        if (stop == STOP_INTERRUPT || stop == STOP_END) // the run's time may be up
            return (Findings){stop, .moment = stop == STOP_END ? timeline_now(timeline) : end};
        if (stop == STOP_BREAKPOINT)
            found = (Findings){stop, .moment = now};
        if (stop == STOP_GOAL) {
            found.first_goal = found.goals++ == 0 ? now : found.first_goal;
            found.last_goal = now;
        }
        if (hop(traveller, goal, end))
            found = (Findings){STOP_WATCH, .moment = timeline_now(timeline) - 1};
    }
    return found;
}

static void go_to_goal(const Traveller *traveller, Goal goal, const Findings *found,
                       uint64_t from_last) {
    timeline_seek(traveller->timeline, from_last == 1 ? found->last_goal : found->first_goal);
    goal.ignores_breakpoints = true;
    for (uint64_t left = from_last == 1 ? 0 : found->goals - from_last; left > 0; left--)
        if (travel_forward(traveller, goal) != STOP_GOAL)
            return;
}

Stop travel_backward(const Traveller *traveller, Goal goal, uint64_t count) {
    Timeline *timeline = traveller->timeline;
    Findings found = {0};
    uint64_t end = timeline_now(timeline), length = FIRST_STRETCH;
    while (end > 0 && found.stop == STOP_NONE && found.goals < count) {
        uint64_t start =
            MAXIMUM(end - MINIMUM(length, end), timeline_checkpoint_before(timeline, end));
        count -= found.goals;
        found = search(traveller, goal, start, end);
        end = start;
        length = MINIMUM(length * STRETCH_GROWTH, UINT32_MAX);
    }
    Stop stop = found.goals >= count ? STOP_GOAL : found.stop ?: STOP_START;
    if (stop == STOP_GOAL)
        go_to_goal(traveller, goal, &found, count);
    else
        timeline_seek(timeline, found.moment);
    breakpoints_reset(traveller->breakpoints);
    if (stop == STOP_BREAKPOINT)
        breakpoints_check_address(traveller->breakpoints);
    return stop;
}
