// `--check`: warns of mistakes that happen not to stop the program, which then goes on.
// A RunChecker borrows its machine, its lines and its findings.
#pragma once

#include "mips-sim/debug/check/findings.h"
#include "mips-sim/debug/lines.h"

typedef struct RunChecker RunChecker;

// The machine must be at the start of its run.
RunChecker *checker_create(Machine *machine, const Lines *lines, Findings *findings);
void checker_destroy(RunChecker *checker);

// To be called before each instruction runs.
void checker_examine(RunChecker *checker, const Instruction *instruction);
// Runs and checks at most that many instructions, perhaps none, several times faster than the
// above. It stops before a breakpoint or a watched write.
void checker_run_quickly(RunChecker *checker, uint64_t steps);
// What a system call does to memory is only known once it has run.
void checker_follow_system_call(RunChecker *checker, const StepRecord *record);
// To be called when the run has ended.
void checker_finish(RunChecker *checker);

// A breakpoint has been set or removed at that address.
void checker_note_breakpoint(RunChecker *checker, uint32_t address);
// The user has given a value to a register of register_file.h, or to memory.
void checker_define_register(RunChecker *checker, uint32_t number);
void checker_define_memory(RunChecker *checker, uint32_t address, uint32_t size);
// For a run that does not start at `main`, and so has no argc and no argv.
void checker_forget_arguments(RunChecker *checker);
// The user has made a call as if from `site`; and has stopped the run just after its return.
void checker_note_call(RunChecker *checker, uint32_t site);
void checker_note_return(RunChecker *checker);
