// Runs a Simulator a little at a time, for the tools that look inside a program.
//
// With `simulator_machine` a tool may read and set registers, `state.registers.pc` included, look
// at memory (access.h) and at the calls (`calls`), take snapshots (snapshot.h), and replace
// `effect_handler` by one of its own that passes effects on or plays them back. Snapshots, watches
// and breakpoints need ENGINE_INTERPRETER in the options.
#pragma once

#include "mips-sim/machine/machine.h"
#include "mips-sim/machine/observation.h"
#include "mips-sim/machine/system/effects.h"
#include "mips-sim/simulator/simulator.h"

typedef enum {
    PAUSE_STEPS,      // all the steps have run
    PAUSE_BREAKPOINT, // the instruction at `pc` has one, and has not run
    PAUSE_WATCH,      // the last instruction wrote to a watched range: see `address_space_watch`
    PAUSE_WAIT, // for input, an answer or a sleep, as the effects' `wait` says. Then ask again
    PAUSE_END,  // `state.ending` says how. After a fault, `state.fault.pc` is the place
} Pause;

Machine *simulator_machine(Simulator *simulator);
Effects *simulator_effects(Simulator *simulator);

// Runs exactly that many instructions at full speed, unless it has to pause sooner. It pauses at a
// breakpoint on the very first one too: `simulator_step` gets past that. Unless the run has ended,
// `pc` is then that of the next instruction to run, any interrupt having been taken.
Pause simulator_advance(Simulator *simulator, uint64_t steps);
// Runs one instruction, breakpoint or not, and says what it did. If the run has ended or waits
// without one having run, `record->instruction` is NULL.
Pause simulator_step(Simulator *simulator, StepRecord *record);

// False if no instruction stands there.
bool simulator_set_breakpoint(Simulator *simulator, uint32_t address, bool is_set);

// A bit for each general register. While there is any, `simulator_advance` gives PAUSE_WATCH after
// each instruction that may have written one, and after a few others.
void simulator_watch_registers(Simulator *simulator, uint32_t registers);

// Shows what the program has printed so far.
void simulator_flush(Simulator *simulator);
// Flushes, which may fail, and gives the result so far.
SimulatorResult simulator_result_so_far(Simulator *simulator);
// The same, and tells the listener of the end.
SimulatorResult simulator_finish(Simulator *simulator);
