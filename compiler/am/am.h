// The abstract machine: a stack machine with frames and static links.
//
// Its code is made from the core tree alone and shares nothing with the IR, so where it and
// compiled code agree, both are very likely right. Each function releases all that it allocates.
#pragma once

#include "compiler/core/core.h"
#include "compiler/core/origins.h"
#include "mips-sim/simulator/simulator.h"

// Appends the program's code to `output`, for `--emit am`. `origins` may be NULL.
void am_list(const CoreProgram *program, LineOrigins *origins, Text *output);

// Runs the program as the simulator would run its compiled code. Of the options, it takes the
// limits, the sizes of the heap and of the stack, the input, `output` and `messages`. A step, an
// instruction and a cycle are all one instruction of the abstract machine. With `traces`, each step
// and the stack that it leaves are written among the messages.
SimulatorResult am_run(const CoreProgram *program, const SimulatorOptions *options, bool traces);
