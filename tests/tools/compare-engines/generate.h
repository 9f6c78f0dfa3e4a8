// Makes a random assembly program from a seed, with the options to run it under. It uses every
// instruction, and does not behave: it faults, jumps astray, writes anywhere and may never end.
#pragma once

#include "mips-sim/simulator/simulator.h"

void generate_program(uint64_t seed, Text *source, SimulatorOptions *options);
