// The traces that other tools read. Each function appends the lines of an instruction that has just
// run to the caller's Text.
#pragma once

#include "mips-sim/machine/machine.h"

// Dinero's `din`: the fetch, then each access that a data cache would see.
void trace_append_accesses(const Machine *machine, const StepRecord *record, Text *lines);
// The writes to general registers and to memory, as a processor in Verilog would print them.
void trace_append_writes(const Machine *machine, const StepRecord *record, Text *lines);
