// The messages for a fault of the program: what happened, and what most likely caused it.
// Each function appends one sentence to the caller's Text, without a newline.
#pragma once

#include "mips-sim/report/places.h"

void faults_describe(const Machine *machine, Text *output);

// These append nothing if no cause is evident. The first is about the fault itself; the second is
// about how the program got to `pc`, and so also explains an endless loop.
void faults_guess_cause(const Machine *machine, Text *output);
void faults_guess_wrong_path(const Machine *machine, uint32_t pc, Text *output);

// For a run that has ended by running past the last instruction: what is missing, and where.
Place faults_describe_missing_end(const Machine *machine, Text *output);

// The word at an address of the text, and its opcode before any simplification.
uint32_t faults_word_at(const Machine *machine, uint32_t address);
IsaOpcode faults_opcode_at(const Machine *machine, uint32_t address);
// The registers that the instruction at fault reads, with those of its system call.
ObservedRegisters faults_registers_read(const Machine *machine);
// Whether the bad jump is one that names its target, and is encoded to go before the text.
bool faults_is_jump_to_label(const Machine *machine);
