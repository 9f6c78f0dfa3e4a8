// Runs a program as its RunOptions ask. The caller keeps what it passes in.
#pragma once

#include "library/mlc.h"
#include "tools/mips-sim/run_options.h"

// Assembles and runs, with errors and reports on standard error. Gives the exit status.
int run_source(const Source *source, const RunOptions *options);

// Called when the program has ended, while its registers and memory can still be read.
typedef struct {
    void (*function)(void *context, const mlc_Run *run, const RunResult *result);
    void *context;
} RunEpilogue;

// `epilogue` may be NULL.
RunResult run_program(mlc_Program *program, const RunOptions *options, const RunEpilogue *epilogue);
RunResult run_image(const Image *image, const RunOptions *options, const RunEpilogue *epilogue);
