#include "mips-sim/debug/debugger/debugger.h"

// However many steps a caller allows, a call must come back within milliseconds.
enum { LONGEST_SLICE_OF_WORK = 1 << 22 };

static void forget_last_move(Debugger *debugger) {
    saved_state_release(&debugger->origin);
    arena_release(&debugger->move_arena);
    debugger->origin = saved_state_take(debugger->machine);
    debugger->hits = (__typeof__(debugger->hits)){0};
}

void debugger_start(Debugger *debugger, Simulator *simulator, const LineTable *line_table,
                    Observers *observers, Timing *timing) {
    Machine *machine = simulator_machine(simulator);
    *debugger = (Debugger){
        machine,
        .breakpoints = {&debugger->timeline, machine, .problem.context = machine->context,
                        .arena.context = machine->context},
        .search = {&debugger->timeline, &debugger->breakpoints, .line_table = line_table},
        .move_arena.context = machine->context,
    };
    timeline_start(&debugger->timeline, simulator, observers, timing);
    debugger->origin = saved_state_take(machine);
}

void debugger_restart(Debugger *debugger, bool repeats_input) {
    debugger_interrupt(debugger);
    if (debugger->timeline.furthest > 0 || debugger->has_started)
        timeline_restart(&debugger->timeline, repeats_input);
    debugger->has_started = false;
    FOR_EACH (point, &debugger->breakpoints.points)
        point->hits = 0;
    forget_last_move(debugger);
}

void debugger_rewind(Debugger *debugger) {
    debugger_interrupt(debugger);
    timeline_seek(&debugger->timeline, 0);
    debugger->has_started = false;
}

void debugger_set_timing(Debugger *debugger, Timing *timing) {
    debugger_interrupt(debugger);
    timeline_set_timing(&debugger->timeline, timing);
    debugger->has_started = false;
    forget_last_move(debugger);
}

// Takes the goals that this search will meet off the move's count.
static void start_search(Debugger *debugger) {
    Move *move = &debugger->move;
    bool goes_at_once =
        move->is_backwards && move->goal.kind != GOAL_NONE && move->goal.deepest == ANY_DEPTH;
    uint32_t count = goes_at_once ? move->count : 1;
    move->count -= count;
    if (move->is_backwards)
        search_start_backwards(&debugger->search, move->goal, count);
    else
        search_start_forwards(&debugger->search, move->goal,
                              move->may_stay && !debugger->has_started);
    debugger->has_started = debugger->is_moving = true;
}

void debugger_aim(Debugger *debugger, Move move) {
    debugger_interrupt(debugger);
    forget_last_move(debugger);
    debugger->origin.is_later =
        move.is_backwards ||
        (move.goal.kind == GOAL_MOMENT && move.goal.moment < timeline_now(&debugger->timeline));
    debugger->move = move;
    start_search(debugger);
}

static Hit describe_hit(Debugger *debugger, const Breakpoint *point) {
    const Machine *machine = debugger->machine;
    Arena *arena = &debugger->move_arena;
    Hit hit = {.number = point->number};
    if (point->has_bad_condition)
        hit.problem = arena_format(arena, "%s", text_string(&debugger->breakpoints.problem));
    const Watch *watch = point->watch;
    if (!watch)
        return hit;
    hit.watched = watch->name;
    hit.writer = lines_place_of_current(machine, machine->state.last_stepped);
    SavedState before = {.range = {watch->value.address, watch->value.address + watch->size},
                         .bytes = watch->earlier_bytes};
    changes_in_value(arena, machine, &before, watch->name, watch->value, &hit.changes);
    return hit;
}

static void collect_hits(Debugger *debugger) {
    Breakpoints *breakpoints = &debugger->breakpoints;
    for (uint32_t i = 0; i < breakpoints->points.count; i++) {
        Breakpoint *point = &breakpoints->points.items[i];
        if (!point->is_hit)
            continue;
        point->is_hit = false;
        point->hits++;
        vector_push(&debugger->move_arena, &debugger->hits, describe_hit(debugger, point));
        if (point->is_temporary)
            breakpoints_remove(breakpoints, &breakpoints->points.items[i--]);
    }
}

// Only running the instruction can tell what it is going to write.
static void collect_coming_hits(Debugger *debugger) {
    uint64_t now = timeline_now(&debugger->timeline);
    StepRecord ignored;
    timeline_step(&debugger->timeline, &ignored);
    breakpoints_check_watches(&debugger->breakpoints);
    collect_hits(debugger);
    timeline_seek(&debugger->timeline, now);
}

static Stop end_move(Debugger *debugger, Stop stop) {
    debugger->is_moving = false;
    if (stop == STOP_WATCH && debugger->move.is_backwards)
        collect_coming_hits(debugger);
    else if (stop != STOP_END)
        collect_hits(debugger);
    Breakpoint *unreached = breakpoints_find(&debugger->breakpoints, UNNUMBERED);
    if (unreached)
        breakpoints_remove(&debugger->breakpoints, unreached);
    return stop;
}

static bool goes_on(const Move *move, Stop stop) {
    bool is_counted = move->goal.kind == GOAL_NONE ? stop == STOP_BREAKPOINT || stop == STOP_WATCH
                                                   : stop == STOP_GOAL;
    return is_counted && move->count > 0;
}

// A search forwards just goes on from where it has stopped.
static void take_next_goal(Debugger *debugger) {
    debugger->move.count--;
    debugger->search.goal.deepest = debugger->move.goal.deepest;
    breakpoints_reset(&debugger->breakpoints);
}

Stop debugger_advance(Debugger *debugger, uint64_t steps) {
    if (!debugger->is_moving)
        debugger_aim(debugger, (Move){{.deepest = ANY_DEPTH}, .count = 1, .may_stay = true});
    debugger->search.budget = MAXIMUM(1, MINIMUM(steps, LONGEST_SLICE_OF_WORK));
    Stop stop;
    while (goes_on(&debugger->move, stop = search_continue(&debugger->search))) {
        // `next` stays in the routine that each of its steps has reached, once the first has
        // returned.
        if (debugger->move.goal.deepest != ANY_DEPTH)
            debugger->move.goal.deepest = call_stack_depth(&debugger->machine->calls);
        if (debugger->move.is_backwards)
            start_search(debugger);
        else
            take_next_goal(debugger);
    }
    return stop == STOP_NONE || stop == STOP_WAIT ? stop : end_move(debugger, stop);
}

void debugger_interrupt(Debugger *debugger) {
    if (!debugger->is_moving)
        return;
    search_abandon(&debugger->search);
    end_move(debugger, STOP_INTERRUPT);
}

void debugger_interrupt_sleep(Debugger *debugger) {
    debugger_interrupt(debugger);
    timeline_seek(&debugger->timeline, timeline_now(&debugger->timeline) - 1);
    timeline_forget_future(&debugger->timeline);
}

bool debugger_has_failed(const Debugger *debugger) {
    const MachineState *state = &debugger->machine->state;
    const Annotations *annotations = debugger->machine->image->annotations;
    bool has_reported_error = state->ending == ENDING_EXIT && annotations &&
                              annotations_is_failure(annotations, state->last_stepped);
    return state->instructions > 0 && (state->ending == ENDING_FAULT || has_reported_error);
}

void debugger_back_out_of_failure(Debugger *debugger) {
    const Machine *machine = debugger->machine;
    uint32_t pc = machine->state.ending == ENDING_FAULT ? machine->state.fault.pc
                                                        : machine->state.last_stepped;
    size_t depth = place_is_in_runtime(machine, pc) ? place_calls(machine, &pc).count : ANY_DEPTH;
    search_start_backwards(&debugger->search,
                           (Goal){GOAL_INSTRUCTION, depth, .ignores_breakpoints = true}, 1);
    debugger->search.budget = NO_LIMIT;
    search_continue(&debugger->search);
}

bool debugger_is_in_other_call(const Debugger *debugger) {
    const SavedState *origin = &debugger->origin;
    Frame frame = frame_innermost(debugger->machine);
    return frame.depth != origin->frame.depth || frame.routine != origin->frame.routine ||
           frame_return_address(debugger->machine, &frame) != origin->return_address;
}

Changes debugger_changes(Arena *arena, const Debugger *debugger) {
    const Machine *machine = debugger->machine;
    Frame frame = frame_innermost(machine);
    bool is_by_instruction = debugger->move.goal.kind == GOAL_INSTRUCTION;
    Changes changes = {0};
    if (frame_has_variables(&frame) && !is_by_instruction) {
        changes_in_variables(arena, machine, &debugger->origin, &changes);
    } else {
        changes_in_registers(arena, machine, &debugger->origin, is_by_instruction, &changes);
        changes_in_memory(arena, machine, &debugger->origin, &changes);
    }
    return changes;
}
