// Runs an assembled program. It keeps no global state, and does no input or output of its own.
//
//     SimulatorOptions options = simulator_default_options();
//     Simulator *simulator = simulator_create(image, &options);
//     int status = simulator_run(simulator).status;
//     simulator_destroy(simulator);
//
// A Simulator borrows the image and all that the options point to, which must outlive it.
#pragma once

#include "mips-sim/machine/options.h"

typedef struct Image Image;
typedef struct Simulator Simulator;

SimulatorOptions simulator_default_options(void);

Simulator *simulator_create(Context *context, const Image *image, const SimulatorOptions *options);
// Starts the native engine before the run, not once it pays. Gives NULL, or why it cannot start.
const char *simulator_start_native(Simulator *simulator);
// Runs the program to its end on the input that it has, without sleeping, and tells the listener.
SimulatorResult simulator_run(Simulator *simulator);
void simulator_destroy(Simulator *simulator);

// The state of the machine, before or after a run. Registers are numbered from 0 to 31.
uint32_t simulator_register(const Simulator *simulator, uint32_t number);
// False if the program could not read that word either.
bool simulator_read_word(const Simulator *simulator, uint32_t address, uint32_t *word);
