// The engine that translates the hot parts of a program to x86-64. docs/engines.md explains it.
// Like the interpreter, it stops before anything unusual. A Native borrows what it is given.
#pragma once

#include "mips-sim/engines/interpreter.h"

typedef struct Native Native;

// NULL, with the reason in `*obstacle`, if it cannot start. The interpreter runs what is not hot.
Native *native_create(Machine *machine, Interpreter *interpreter, const char **reason);
void native_destroy(Native *native);

// The same contract as `interpreter_run`.
bool native_run(Native *native, uint64_t steps);
// To be called when an instruction must now be left to `machine_step`: see `code_is_ordinary`.
void native_forget(Native *native, uint32_t index);

// How many instructions have run as translated code.
uint64_t native_instructions(const Native *native);
