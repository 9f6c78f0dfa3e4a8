#include "mips-sim/debug/observers.h"

#include "mips-sim/debug/timing/reports.h"

// The simulator looks at its limits between two stretches of this many instructions.
enum { LONGEST_STRETCH = 1 << 18 };

static void check_before(void *self, const Instruction *instruction) {
    checker_examine(((Observers *)self)->checker, instruction);
}

static void check_after(void *self, const StepRecord *record) {
    if (record->instruction->opcode == ISA_SYSCALL)
        checker_follow_system_call(((Observers *)self)->checker, record);
}

static void profile_before(void *self, const Instruction *instruction) {
    profile_count(self, instruction);
}

static void mix_before(void *self, const Instruction *instruction) {
    mix_count(self, instruction);
}

static void trace_before(void *self, const Instruction *instruction) {
    (void)instruction;
    tracer_begin_line(self);
}

static void trace_after(void *self, const StepRecord *record) {
    tracer_end_line(self, record);
}

static void trace_access(void *self, const CacheEvent *event) {
    const Observers *observers = self;
    timing_write_access(&observers->timing->setup->caches[event->level], event,
                        tracer_lines(observers->tracer));
}

void observers_add(Observers *observers, RunObserver observer) {
    vector_push(&observers->arena, &observers->list, observer);
    observers->needs_every_record |= observer.needs_every_record;
}

static void start_cumulative(Observers *observers) {
    if (observers->checker)
        checker_destroy(observers->checker);
    if (observers->options.checks)
        observers->checker =
            checker_create(observers->machine, observers->lines, &observers->findings);
    if (observers->profile) {
        profile_release(observers->profile);
        profile_start(observers->profile, observers->machine, observers->timing);
    }
    if (observers->mix)
        memset(observers->mix->counts, 0, sizeof observers->mix->counts);
    observers->must_start_over = false;
}

void observers_start(Observers *observers, Simulator *simulator, const Lines *lines,
                     ObserverOptions options) {
    Machine *machine = simulator_machine(simulator);
    *observers = (Observers){simulator, machine, lines, options, .arena.context = machine->context};
    observers->tracer = options.traces ? tracer_create(machine, options.trace) : NULL;
    observers->findings = (Findings){machine->effect_handler, options.findings_are_errors,
                                     .arena.context = machine->context};
    observers->profile = options.profiles ? NEW(&observers->arena, Profile) : NULL;
    if (options.traces)
        observers_add(observers, (RunObserver){trace_before, trace_after, observers->tracer,
                                               .needs_every_record = true});
    if (options.checks)
        observers_add(observers,
                      (RunObserver){check_before, check_after, observers, .is_cumulative = true});
    if (options.profiles)
        observers_add(observers, (RunObserver){profile_before, NULL, observers->profile,
                                               .is_cumulative = true});
    observers->timing = options.timing;
    if (options.counts_mix) {
        observers->mix = mix_create(&observers->arena, machine);
        observers_add(observers,
                      (RunObserver){mix_before, NULL, observers->mix, .is_cumulative = true});
    }
    start_cumulative(observers);
}

static bool is_new(const Observers *observers) {
    return observers->machine->state.instructions >= observers->frontier;
}

static void call_before(const Observers *observers, const Instruction *instruction) {
    bool is_for_all = is_new(observers);
    FOR_EACH (observer, &observers->list)
        if (observer->before && (is_for_all || observer->is_cumulative))
            observer->before(observer->self, instruction);
}

static void time_step(Observers *observers, const StepRecord *record, bool is_for_all) {
    Timing *timing = observers->timing;
    bool is_traced =
        is_for_all && observers->tracer && observers->options.trace.format == TRACE_TEXT;
    if (is_traced)
        timing->state.hierarchy.listener = (CacheListener){trace_access, observers};
    timing_end_step(timing, record);
    if (is_traced)
        timing->state.hierarchy.listener = (CacheListener){0};
}

static Pause step_with_record(Observers *observers, StepRecord *record) {
    const Machine *machine = observers->machine;
    uint32_t pc = machine->state.registers.pc;
    bool is_for_all = is_new(observers);
    if (observers->waiting_call != pc || pc == 0)
        call_before(observers, machine_instruction_at(machine, pc));
    if (observers->timing)
        timing_begin_step(observers->timing, machine_instruction_at(machine, pc));
    Pause pause = simulator_step(observers->simulator, record);
    observers->waiting_call = record->instruction ? 0 : pc;
    FOR_EACH (observer, &observers->list)
        if (record->instruction && observer->after && (is_for_all || observer->is_cumulative))
            observer->after(observer->self, record);
    if (observers->timing && record->instruction)
        time_step(observers, record, is_for_all);
    return pause;
}

// The next instruction, or NULL if something has to come first, which `simulator_advance` sees to.
static const Instruction *next_before(const Machine *machine, uint64_t end) {
    const MachineState *state = &machine->state;
    bool is_due =
        state->ending || state->instructions >= MINIMUM(end, state->coprocessor0.next_event);
    return is_due ? NULL : machine_instruction_at(machine, state->registers.pc);
}

static Pause observe_stretch(Observers *observers, uint64_t end) {
    Machine *machine = observers->machine;
    const MachineState *state = &machine->state;
    end = MINIMUM(end, state->instructions + LONGEST_STRETCH + machine->code.count);
    end = MINIMUM(end, machine->options.max_steps);
    // One observer alone is the usual case, and is worth calling without going through the list.
    bool only_checks = observers->checker && observers->list.count == 1;
    bool only_profiles = observers->profile && observers->list.count == 1;
    StepRecord record;
    for (const Instruction *instruction; (instruction = next_before(machine, end));) {
        if (instruction->has_breakpoint)
            return PAUSE_BREAKPOINT;
        if (observers->needs_every_record || observers->timing ||
            instruction->opcode == ISA_SYSCALL)
            return step_with_record(observers, &record);
        if (only_profiles)
            profile_count(observers->profile, instruction);
        else
            call_before(observers, instruction);
        machine_step(machine, instruction);
        if (machine->has_hit_watch)
            return simulator_advance(observers->simulator, 0) == PAUSE_END ? PAUSE_END
                                                                           : PAUSE_WATCH;
        if (only_checks && next_before(machine, end))
            checker_run_quickly(observers->checker,
                                MINIMUM(end, state->coprocessor0.next_event) - state->instructions);
    }
    return PAUSE_STEPS;
}

static Pause resume(Observers *observers) {
    if (observers->must_start_over)
        start_cumulative(observers);
    return simulator_advance(observers->simulator, 0);
}

static Pause suspend(Observers *observers, Pause pause) {
    const MachineState *state = &observers->machine->state;
    observers->position = state->instructions;
    observers->frontier = MAXIMUM(observers->frontier, observers->position);
    if (observers->profile)
        profile_pause(observers->profile);
    if (observers->tracer)
        tracer_flush(observers->tracer);
    if (pause == PAUSE_END && observers->checker && !observers->has_finished)
        checker_finish(observers->checker);
    observers->has_finished = pause == PAUSE_END;
    return pause;
}

Pause observers_advance(Observers *observers, uint64_t steps) {
    const uint64_t *now = &observers->machine->state.instructions;
    uint64_t end = *now + MINIMUM(steps, ~*now);
    Pause pause = resume(observers);
    while (pause == PAUSE_STEPS && *now < end) {
        pause = observe_stretch(observers, end);
        if (pause == PAUSE_STEPS)
            pause = simulator_advance(observers->simulator, 0);
    }
    return suspend(observers, pause);
}

Pause observers_step(Observers *observers, StepRecord *record) {
    record->instruction = NULL;
    Pause pause = resume(observers);
    return suspend(observers, pause == PAUSE_STEPS ? step_with_record(observers, record) : pause);
}

void observers_set_timing(Observers *observers, Timing *timing) {
    observers->timing = timing;
    if (!observers->profile)
        return;
    observers->position = observers->waiting_call = 0;
    start_cumulative(observers);
}

void observers_forget_future(Observers *observers, uint64_t moment) {
    observers->frontier = moment;
    observers->has_finished = false;
    if (observers->position <= moment)
        return;
    observers->must_start_over = observers->checker || observers->profile || observers->mix;
    observers->position = observers->must_start_over ? 0 : moment;
    observers->waiting_call = 0;
}

void observers_restart(Observers *observers) {
    observers_forget_future(observers, 0);
    Findings *findings = &observers->findings;
    arena_release(&findings->arena);
    *findings =
        (Findings){findings->effect_handler, findings->are_errors, .arena = findings->arena};
}
