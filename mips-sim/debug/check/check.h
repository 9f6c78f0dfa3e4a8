// `--check`: warns of what a program gets away with by luck, and lets it go on.
// A Checker borrows its machine and its lines. Warnings go through the machine's door.
#pragma once

#include "mips-sim/debug/lines.h"

typedef struct Checker Checker;

Checker *checker_create(Machine *machine, const Lines *lines);
void checker_destroy(Checker *checker);

// To be called before each instruction runs.
void checker_examine(Checker *checker, const Instruction *instruction);
// Runs and checks at most that many instructions, perhaps none, several times faster than the
// above.
void checker_run_quickly(Checker *checker, uint64_t steps);
// What a system call does to memory is only known once it has run.
void checker_follow_system_call(Checker *checker, const StepRecord *record);
