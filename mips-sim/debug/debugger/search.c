#include "mips-sim/debug/debugger/search.h"

#include "mips-sim/debug/register_file.h"

// A search backwards replays ever longer stretches, so that a short way back costs little.
enum { FIRST_STRETCH = 256, STRETCH_GROWTH = 8 };
// What other work takes from the budget: about the instructions that would run in that time.
enum { PAUSE_COST = 32, CONDITION_COST = 64, WATCHED_BYTES_PER_INSTRUCTION = 8 };

static uint64_t now(const HistorySearch *search) {
    return timeline_now(search->timeline);
}

static void spend(HistorySearch *search, uint64_t cost) {
    search->budget -= MINIMUM(cost, search->budget);
}

static bool is_too_deep(const HistorySearch *search) {
    return call_stack_depth(&search->timeline->machine->calls) > search->goal.deepest;
}

static bool is_at_goal(const HistorySearch *search) {
    const Machine *machine = search->timeline->machine;
    GoalKind kind = search->goal.kind;
    if (kind == GOAL_NONE || kind == GOAL_WRITE || is_too_deep(search))
        return false;
    // In the delay slot of a return, the call is off the list but the routine is not over.
    const Instruction *before = machine_instruction_at(machine, machine->state.registers.pc - 4);
    if (machine->state.delays.is_in_slot && before && before->opcode == ISA_JR &&
        before->operands.s == ISA_RA && call_stack_depth(&machine->calls) == search->goal.deepest)
        return false;
    return kind == GOAL_INSTRUCTION || kind == GOAL_RETURN ||
           line_table_starts_line(search->line_table, machine->state.registers.pc,
                                  kind == GOAL_LINE);
}

// Why the program would stop at this very moment, had it just arrived.
static Stop look(const HistorySearch *search) {
    if (search->timeline->machine->state.ending)
        return STOP_END;
    if (!search->goal.ignores_breakpoints && breakpoints_check_address(search->breakpoints))
        return STOP_BREAKPOINT;
    return is_at_goal(search) ? STOP_GOAL : STOP_NONE;
}

// Runs at full speed, with a breakpoint of its own where the call that is too deep will return.
static Pause run_to_return(Timeline *timeline, size_t depth, uint64_t until) {
    uint32_t address = timeline->machine->calls.bottom[depth];
    const Instruction *instruction = machine_instruction_at(timeline->machine, address);
    bool had_breakpoint = instruction && instruction->has_breakpoint;
    timeline_set_breakpoint(timeline, address, true);
    Pause pause = timeline_advance(timeline, until);
    timeline_set_breakpoint(timeline, address, had_breakpoint);
    return pause;
}

static bool writes_register(const StepRecord *record, DebugValue written) {
    ObservedRegisters set = record->registers.written;
    uint32_t number = written.address;
    if (number < REGISTER_F0)
        return set.general >> number & 1;
    if (register_is_float(number))
        return set.floats >> (number - REGISTER_F0) & (value_size(written) == 8 ? 3 : 1);
    return (number == REGISTER_HI && set.special & USES_HI) ||
           (number == REGISTER_LO && set.special & USES_LO);
}

// PAUSE_WATCH if the last instruction is such a write.
static Pause run_to_write(HistorySearch *search, uint64_t until) {
    DebugValue written = search->goal.written;
    if (written.storage == STORAGE_MEMORY)
        return timeline_advance(search->timeline, until);
    StepRecord record;
    timeline_step(search->timeline, &record);
    return record.instruction && writes_register(&record, written) ? PAUSE_WATCH : PAUSE_STEPS;
}

static void charge_for_points(HistorySearch *search) {
    FOR_EACH (point, &search->breakpoints->points)
        spend(search, (point->condition ? CONDITION_COST : 1) +
                          (point->watch ? point->watch->size / WATCHED_BYTES_PER_INSTRUCTION : 0));
}

// Goes as far as it can without passing a moment that may be a stop.
static Pause run_to_candidate(HistorySearch *search, uint64_t until) {
    Timeline *timeline = search->timeline;
    const Goal *goal = &search->goal;
    uint64_t start = now(search);
    until = start + MINIMUM(until - start, search->budget);
    bool watches = search->breakpoints->has_watch && !goal->ignores_breakpoints;
    bool is_far = goal->kind == GOAL_NONE || is_too_deep(search);
    StepRecord ignored;
    Pause pause;
    if (goal->kind == GOAL_WRITE)
        pause = run_to_write(search, until);
    else if (!is_far || (watches && search->breakpoints->must_single_step))
        pause = timeline_step(timeline, &ignored);
    else if (goal->kind == GOAL_NONE)
        pause = timeline_advance(timeline, until);
    else
        pause = run_to_return(timeline, goal->deepest, until);
    spend(search, now(search) - start + PAUSE_COST);
    charge_for_points(search);
    search->has_hit_watch = watches && breakpoints_check_watches(search->breakpoints);
    return pause;
}

static Stop go_to_next_candidate(HistorySearch *search) {
    if (!search->must_look && run_to_candidate(search, NEVER) == PAUSE_WAIT)
        return STOP_WAIT;
    search->must_look = search->timeline->owes_sleep;
    if (search->must_look)
        return STOP_NONE;
    Stop stop = look(search);
    return search->has_hit_watch && stop != STOP_END ? STOP_WATCH : stop;
}

static Stop go_forwards(HistorySearch *search) {
    Stop stop;
    do
        stop = go_to_next_candidate(search);
    while (stop == STOP_NONE && search->budget > 0 && !search->must_look);
    return stop;
}

static Stop arrive_at(HistorySearch *search, uint64_t moment, Stop result) {
    search->phase = SEARCH_ARRIVING;
    search->destination = moment;
    search->result = result;
    return STOP_NONE;
}

static Stop arrive(HistorySearch *search) {
    if (search->timeline->machine->state.ending && search->goal.kind == GOAL_MOMENT)
        return STOP_END;
    if (search->goal.kind == GOAL_WRITE)
        breakpoints_install(search->breakpoints);
    breakpoints_reset(search->breakpoints);
    if (search->result == STOP_BREAKPOINT)
        breakpoints_check_address(search->breakpoints);
    return search->result;
}

static Stop skip_goals(HistorySearch *search) {
    if (search->count == 0)
        return arrive_at(search, NEVER, STOP_GOAL);
    Stop stop = go_forwards(search);
    search->count -= stop == STOP_GOAL;
    return stop == STOP_GOAL ? STOP_NONE : stop;
}

static Stop go_to_earlier_stretch(HistorySearch *search) {
    uint64_t end = search->stretch.start;
    search->destination = MAXIMUM(end - MINIMUM(search->stretch_length, end),
                                  timeline_checkpoint_before(search->timeline, end));
    search->count -= search->stretch.goals;
    search->stretch = (Stretch){.start = search->destination, .end = end};
    search->stretch_length = MINIMUM(search->stretch_length * STRETCH_GROWTH, UINT32_MAX);
    return STOP_NONE;
}

static Stop finish_stretch(HistorySearch *search) {
    const Stretch *stretch = &search->stretch;
    if (stretch->goals < search->count) {
        if (stretch->stop != STOP_NONE)
            return arrive_at(search, stretch->moment, stretch->stop);
        if (stretch->start > 0)
            return go_to_earlier_stretch(search);
        return arrive_at(search, search->goal.kind == GOAL_WRITE ? search->origin : 0, STOP_START);
    }
    if (search->count == 1)
        return arrive_at(search, stretch->last_goal, STOP_GOAL);
    search->phase = SEARCH_SKIPPING_GOALS;
    search->destination = stretch->first_goal;
    search->count = stretch->goals - search->count;
    search->goal.ignores_breakpoints = true;
    return STOP_NONE;
}

static void note_stop(Stretch *stretch, Stop stop, uint64_t moment) {
    if (stop == STOP_GOAL) {
        stretch->first_goal = stretch->goals++ == 0 ? moment : stretch->first_goal;
        stretch->last_goal = moment;
    } else if (stop != STOP_NONE) {
        *stretch = (Stretch){stretch->start, stretch->end, stop, .moment = moment};
    }
}

static Stop replay_stretch(HistorySearch *search) {
    Stretch *stretch = &search->stretch;
    if (now(search) >= stretch->end)
        return finish_stretch(search);
    Stop stop = look(search);
    if (stop == STOP_END) // the run's time is up
        return stop;
    note_stop(stretch, stop, now(search));
    Pause pause = run_to_candidate(search, stretch->end);
    if (search->has_hit_watch)
        note_stop(stretch, STOP_WATCH, now(search) - 1);
    else if (pause == PAUSE_WATCH && search->goal.kind == GOAL_WRITE)
        note_stop(stretch, STOP_GOAL, now(search) - 1);
    return STOP_NONE;
}

static Stop leave_origin(HistorySearch *search) {
    if (search->goal.kind == GOAL_MOMENT)
        return arrive_at(search, search->goal.moment, STOP_GOAL);
    search->phase = SEARCH_FORWARDS;
    search->destination = search->origin;
    return STOP_NONE;
}

static Stop catch_up(HistorySearch *search) {
    const Observers *observers = search->timeline->observers;
    if (!observers || observers->position >= observers->frontier)
        return leave_origin(search);
    uint64_t start = now(search);
    if (start != observers->position) {
        search->destination = observers->position;
        return STOP_NONE;
    }
    Pause pause = timeline_advance(search->timeline,
                                   start + MINIMUM(observers->frontier - start, search->budget));
    spend(search, now(search) - start + PAUSE_COST);
    return pause == PAUSE_END ? STOP_END : STOP_NONE;
}

static Stop approach_destination(HistorySearch *search) {
    uint64_t start = now(search);
    if (start == search->destination) {
        search->destination = NEVER;
        breakpoints_reset(search->breakpoints);
        return STOP_NONE;
    }
    Pause pause = timeline_approach(search->timeline, search->destination, search->budget);
    spend(search, (now(search) > start ? now(search) - start : 0) + PAUSE_COST);
    if (search->timeline->owes_sleep)
        return STOP_NONE;
    return pause == PAUSE_END ? STOP_END : pause == PAUSE_WAIT ? STOP_WAIT : STOP_NONE;
}

static void start(HistorySearch *search, Goal goal, SearchPhase phase) {
    *search = (HistorySearch){search->timeline,
                              search->breakpoints,
                              search->line_table,
                              goal,
                              phase,
                              now(search),
                              NEVER,
                              .budget = search->budget};
}

void search_start_forwards(HistorySearch *search, Goal goal, bool may_stay) {
    start(search, goal, SEARCH_CATCHING_UP);
    search->must_look = may_stay;
}

void search_start_backwards(HistorySearch *search, Goal goal, uint64_t count) {
    start(search, goal, SEARCH_BACKWARDS);
    search->count = count;
    search->stretch = (Stretch){.start = search->origin, .end = search->origin};
    search->stretch_length = FIRST_STRETCH;
    // The written range takes the place of the user's watches until the search is over.
    DebugValue written = goal.written;
    if (goal.kind != GOAL_WRITE || written.storage != STORAGE_MEMORY)
        return;
    simulator_watch_registers(search->timeline->simulator, 0);
    address_space_watch(&search->timeline->machine->space,
                        &(AddressRange){written.address, written.address + value_size(written)}, 1);
}

static Stop do_some_work(HistorySearch *search) {
    if (search->timeline->owes_sleep) {
        search->timeline->owes_sleep = false;
        return STOP_WAIT;
    }
    if (search->destination != NEVER)
        return approach_destination(search);
    switch (search->phase) {
    case SEARCH_CATCHING_UP: return catch_up(search);
    case SEARCH_FORWARDS: return go_forwards(search);
    case SEARCH_BACKWARDS: return replay_stretch(search);
    case SEARCH_SKIPPING_GOALS: return skip_goals(search);
    default: return arrive(search);
    }
}

Stop search_continue(HistorySearch *search) {
    Stop stop = STOP_NONE;
    while (stop == STOP_NONE && (search->budget > 0 || search->timeline->owes_sleep))
        stop = do_some_work(search);
    return stop;
}

void search_abandon(HistorySearch *search) {
    bool has_not_left = search->phase == SEARCH_CATCHING_UP || search->goal.kind == GOAL_WRITE ||
                        (search->phase == SEARCH_FORWARDS && search->destination != NEVER);
    if (has_not_left)
        timeline_seek(search->timeline, search->origin);
    else if (search->phase == SEARCH_BACKWARDS)
        timeline_seek(search->timeline, search->stretch.end);
    breakpoints_install(search->breakpoints);
    breakpoints_reset(search->breakpoints);
}
