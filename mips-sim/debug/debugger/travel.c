#include "mips-sim/debug/debugger/travel.h"

#include "mips-sim/debug/debugger/interrupt.h"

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
    return goal.stride <= STRIDE_RETURN ||
           landmarks_starts_line(traveller->landmarks, machine->state.registers.pc,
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
        if (interrupt_is_pending() && timeline_now(traveller->timeline) == before)
            return STOP_INTERRUPT;
        Stop stop = travel_look(traveller, goal);
        if (is_watch_hit && stop != STOP_END)
            return STOP_WATCH;
        if (stop != STOP_NONE)
            return stop;
        if (interrupt_is_pending())
            return STOP_INTERRUPT;
        screen_tick(traveller->screen);
    }
}

// Replays a stretch of the past. Gives the last stop in it, and its moment.
static Stop last_stop_in(const Traveller *traveller, Goal goal, uint64_t start, uint64_t end,
                         uint64_t *moment) {
    Timeline *timeline = traveller->timeline;
    Stop last = STOP_NONE;
    timeline_seek(timeline, start);
    breakpoints_reset(traveller->breakpoints);
    while (timeline_now(timeline) < end && !interrupt_is_pending()) {
        Stop stop = travel_look(traveller, goal);
        if (stop != STOP_NONE) {
            last = stop;
            *moment = timeline_now(timeline);
        }
        if (stop == STOP_END) // time has run out
            return stop;
        if (hop(traveller, goal, end)) {
            last = STOP_WATCH;
            *moment = timeline_now(timeline) - 1;
        }
    }
    if (timeline_now(timeline) >= end)
        return last;
    *moment = end;
    return STOP_INTERRUPT;
}

Stop travel_backward(const Traveller *traveller, Goal goal) {
    Timeline *timeline = traveller->timeline;
    uint64_t end = timeline_now(timeline), moment = 0;
    Stop stop = STOP_NONE;
    for (uint64_t length = FIRST_STRETCH; end > 0 && stop == STOP_NONE;
         length = MINIMUM(length * STRETCH_GROWTH, UINT32_MAX)) {
        uint64_t start =
            MAXIMUM(end - MINIMUM(length, end), timeline_checkpoint_before(timeline, end));
        stop = last_stop_in(traveller, goal, start, end, &moment);
        end = start;
    }
    timeline_seek(timeline, moment);
    breakpoints_reset(traveller->breakpoints);
    if (stop == STOP_BREAKPOINT)
        breakpoints_check_address(traveller->breakpoints);
    return stop == STOP_NONE ? STOP_START : stop;
}
