// Runs a program as its RunOptions ask. The caller keeps what it passes in.
#pragma once

#include "tools/mips-sim/run_options.h"

// Assembles and runs, with errors and reports on standard error. Gives the exit status.
int run_source(const Source *source, const RunOptions *options);

// Called when the program has ended, while its registers and memory can still be read.
typedef struct {
    void (*function)(void *context, const Simulator *simulator, const SimulatorResult *result);
    void *context;
} RunEpilogue;

// `epilogue` may be NULL.
SimulatorResult run_image(const Image *image, const RunOptions *options,
                          const RunEpilogue *epilogue);

// Under `--engine native`, starts that engine, or warns that it cannot.
void run_start_engine(Simulator *simulator, const RunOptions *options);

// Gives the simulator its options, with the file of `--input` opened for the caller to close. A
// failure is reported.
bool run_open_input(const RunOptions *options, SimulatorOptions *simulator);
void run_close_input(const SimulatorOptions *simulator);

// The two lines of `--stats`.
void run_append_statistics(const SimulatorResult *result, Text *output);
