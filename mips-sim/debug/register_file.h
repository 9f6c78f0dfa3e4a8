// Every register that a user can name, under one numbering.
#pragma once

#include "mips-sim/machine/machine.h"

// The general registers keep their own numbers.
enum {
    REGISTER_F0 = ISA_REGISTER_COUNT,
    REGISTER_HI = REGISTER_F0 + 32,
    REGISTER_LO,
    REGISTER_PC,
    REGISTER_BAD_ADDRESS,
    REGISTER_STATUS,
    REGISTER_CAUSE,
    REGISTER_EPC,
    REGISTER_FILE_SIZE,
};

static inline bool register_is_float(uint32_t number) {
    return number >= REGISTER_F0 && number < REGISTER_HI;
}

// With its dollar sign. The string is static.
const char *register_file_name(uint32_t number);
// Reads a name given without its dollar sign.
bool register_file_find(const char *name, size_t length, uint32_t *number);

uint32_t register_file_read(const Machine *machine, uint32_t number);
void register_file_write(Machine *machine, uint32_t number, uint32_t value);
