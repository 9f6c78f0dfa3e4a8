// Instructions that a self-modifying program runs from its data, its heap or its stack.
//
// They are always stepped. Each one that has been reached has a slot, chosen by its address, and is
// decoded again whenever its word has changed. The slots live in the machine's arena.
#pragma once

#include "mips-sim/machine/instruction.h"

typedef struct Machine Machine;

enum { DATA_CODE_SLOTS = 4096 };

typedef struct {
    uint32_t address, word;
    bool is_used;
    Instruction instruction;
} DataCodeSlot;

static inline uint32_t data_code_slot_of(uint32_t address) {
    return address / 4 % DATA_CODE_SLOTS;
}

void data_code_start(Machine *machine);
// For a `pc` outside the text. False if the program may not run the word that is there.
bool data_code_reach(Machine *machine, uint32_t address);
// NULL unless that address has been reached, and still has its slot.
const Instruction *data_code_at(const Machine *machine, uint32_t address);
