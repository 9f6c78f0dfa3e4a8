// The portable engine. It runs the common instructions of the user's text at full speed, and stops
// before anything else: a fault, a system call, a page touched for the first time.
//
// An Interpreter borrows its machine.
#pragma once

#include "mips-sim/machine/machine.h"

typedef struct Interpreter Interpreter;

Interpreter *interpreter_create(Machine *machine);
void interpreter_destroy(Interpreter *interpreter);

// Runs at most `steps` instructions, and no more than a few thousand. True if it stopped only
// because the next superblock might not fit; false if the next one needs `machine_step`.
bool interpreter_run(Interpreter *interpreter, uint64_t steps);

// To be called when an instruction must now be left to `machine_step` (see `code_is_ordinary`), or
// no longer must.
void interpreter_refresh(Interpreter *interpreter, uint32_t index);
// The same for all of them at once.
void interpreter_prepare_all(Interpreter *interpreter);
