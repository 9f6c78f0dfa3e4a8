// FCSR, the floating-point control and status register: rounding modes, exception flags and traps.
//
// Keeping it up to date takes the software of rounding.h, which is far slower than the host's
// arithmetic. So that is done only for a program that could see the difference (see
// `Code.uses_float_control`).
#pragma once

#include "mips-sim/machine/machine.h"
#include "mips-sim/machine/rounding.h"

enum { FLOAT_CONTROL_STATUS = 31 }; // the number of the whole FCSR

// Runs one of the FLOAT_COMPUTATIONS. This and `float_control_write` give false on a fault.
bool float_control_compute(Machine *machine, const Instruction *instruction);

uint32_t float_control_read(const Registers *registers, uint32_t number);
bool float_control_write(Machine *machine, uint32_t number, uint32_t value);
