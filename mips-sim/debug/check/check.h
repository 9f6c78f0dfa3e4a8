// `--check`: warns of mistakes that happen not to stop the program, which then goes on.
// A Checker borrows its machine and its lines. Warnings are effects of the machine.
#pragma once

#include "mips-sim/debug/lines.h"

typedef struct Checker Checker;

// With `is_strict`, its findings are called errors.
Checker *checker_create(Machine *machine, const Lines *lines, bool is_strict);
void checker_destroy(Checker *checker);

// To be called before each instruction runs.
void checker_examine(Checker *checker, const Instruction *instruction);
// Runs and checks at most that many instructions, perhaps none, several times faster than the
// above.
void checker_run_quickly(Checker *checker, uint64_t steps);
// What a system call does to memory is only known once it has run.
void checker_follow_system_call(Checker *checker, const StepRecord *record);
// To be called when the run has ended. True if there was any finding.
bool checker_finish(Checker *checker);
