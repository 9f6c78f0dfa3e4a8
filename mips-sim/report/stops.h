// The sentence for a run that a limit or the host has stopped, on either machine.
#pragma once

#include "mips-sim/machine/fault.h"
#include "mips-sim/machine/options.h"

// Appends `stopped: ...` or `error: ...`, with no place before it and no newline after.
// `kind` is FAULT_STEP_LIMIT or a later one; `host_error` is the `errno` of FAULT_BROKEN_OUTPUT.
void stops_describe(FaultKind kind, const SimulatorOptions *options, int host_error, Text *output);

// The note on a program that has filled its stack or its heap.
void stops_describe_stack_limit(uint32_t size, Text *output);
void stops_describe_heap_limit(uint32_t size, Text *output);
