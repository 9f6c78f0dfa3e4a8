// The registers that ordinary instructions work on. Coprocessor 0 is in exceptions.h.
#pragma once

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#include "mips-sim/isa/registers.h"

// An instruction whose result goes to `$zero` is decoded to write here, so none has to check.
enum { REGISTER_SINK = ISA_REGISTER_COUNT };

typedef struct {
    uint32_t general[ISA_REGISTER_COUNT + 1];
    uint32_t pc;
    uint64_t product;       // HI in the upper half, LO in the lower
    uint32_t floats[32];    // a double has its lower half in an even one, its upper in the next
    uint8_t conditions[8];  // the flags of the floating-point comparisons, each 0 or 1
    uint32_t float_control; // the rest of FCSR
    // An exception has come since the last `ll`. It is wide so that the structure has no padding.
    uint32_t is_link_broken;
} Registers;

// MIPS32 marks a quiet NaN by a 0 where most processors have a 1, and makes only these.
#define QUIET_NAN_SINGLE UINT32_C(0x7fbfffff)
#define QUIET_NAN_DOUBLE UINT64_C(0x7ff7ffffffffffff)

static inline uint64_t registers_pair(const Registers *registers, size_t number) {
    const uint32_t *halves = registers->floats + number;
    return (uint64_t)halves[1] << 32 | halves[0];
}

static inline void registers_set_pair(Registers *registers, size_t number, uint64_t bits) {
    uint32_t *halves = registers->floats + number;
    halves[0] = (uint32_t)bits;
    halves[1] = (uint32_t)(bits >> 32);
}

static inline float registers_single(const Registers *registers, size_t number) {
    float value;
    memcpy(&value, &registers->floats[number], sizeof value);
    return value;
}

static inline double registers_double(const Registers *registers, size_t number) {
    uint64_t bits = registers_pair(registers, number);
    double value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

static inline void registers_set_single(Registers *registers, size_t number, float value) {
    uint32_t bits;
    memcpy(&bits, &value, sizeof bits);
    registers->floats[number] = __builtin_isnan(value) ? QUIET_NAN_SINGLE : bits;
}

static inline void registers_set_double(Registers *registers, size_t number, double value) {
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    registers_set_pair(registers, number, __builtin_isnan(value) ? QUIET_NAN_DOUBLE : bits);
}
