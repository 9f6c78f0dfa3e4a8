#include "mips-sim/timing/runner.h"

// The simulator looks at its limits between two stretches of this many instructions.
enum { LONGEST_STRETCH = 1 << 18 };

// The machine is about to run the instruction at `pc`.
static Pause take_step(Timing *timing, Simulator *simulator, StepRecord *record) {
    const Machine *machine = timing->machine;
    timing_begin_step(timing, machine_instruction_at(machine, machine->state.registers.pc));
    Pause pause = simulator_step(simulator, record);
    if (record->instruction)
        timing_end_step(timing, record);
    return pause;
}

Pause timing_step(Timing *timing, Simulator *simulator, StepRecord *record) {
    if (!timing)
        return simulator_step(simulator, record);
    record->instruction = NULL;
    Pause pause = simulator_advance(simulator, 0);
    return pause == PAUSE_STEPS ? take_step(timing, simulator, record) : pause;
}

// How many instructions can run before something needs a step of its own.
static uint32_t quick_steps(const Timing *timing, uint64_t end) {
    const Machine *machine = timing->machine;
    uint64_t now = machine->state.instructions;
    end = MINIMUM(end, MINIMUM(machine->options.max_steps, machine->state.coprocessor0.next_event));
    if (now < timing->kept.end)
        end = MINIMUM(end, MAXIMUM(now, timing->kept.first));
    bool is_plain = !machine_needs_step(machine) && !machine->data_code &&
                    !timing->state.pipeline.after_slot &&
                    machine->state.registers.pc != machine->map->handler;
    return is_plain ? (uint32_t)MINIMUM(end - now, LONGEST_STRETCH) : 0;
}

Pause timing_advance(Timing *timing, Simulator *simulator, uint64_t steps) {
    if (!timing)
        return simulator_advance(simulator, steps);
    const Machine *machine = timing->machine;
    const uint64_t *now = &machine->state.instructions;
    uint64_t end = *now + MINIMUM(steps, ~*now);
    StepRecord record;
    for (bool is_quick = true;; is_quick = !is_quick) {
        Pause pause = simulator_advance(simulator, 0);
        if (pause != PAUSE_STEPS || *now >= end)
            return pause;
        if (machine_instruction_at(machine, machine->state.registers.pc)->has_breakpoint)
            return PAUSE_BREAKPOINT;
        if (is_quick)
            timing_run_quickly(timing, quick_steps(timing, end));
        else if ((pause = take_step(timing, simulator, &record)) != PAUSE_STEPS)
            return pause;
    }
}
