// Runs a program as its RunOptions ask. The caller keeps what it passes in.
#pragma once

#include "library/mlc.h"
#include "tools/mips-sim/run_options.h"

// Called when the program has ended, while its registers and memory can still be read.
typedef struct {
    void (*function)(void *context, const mlc_Run *run, const RunResult *result);
    void *context;
} RunEpilogue;

// `epilogue` may be NULL.
RunResult run_program(mlc_Context *library, mlc_Program *program, const RunOptions *options,
                      const RunEpilogue *epilogue);
