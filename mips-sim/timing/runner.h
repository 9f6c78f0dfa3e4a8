// Runs a program under its timing models alone, as `simulator_advance` and `simulator_step` do.
// With a NULL timing, it is just those.
#pragma once

#include "mips-sim/simulator/control.h"
#include "mips-sim/timing/timing.h"

Pause timing_advance(Timing *timing, Simulator *simulator, uint64_t steps);
Pause timing_step(Timing *timing, Simulator *simulator, StepRecord *record);

// quick.c: runs at most so many instructions, and stops before anything unusual.
void timing_run_quickly(Timing *timing, uint32_t steps);
