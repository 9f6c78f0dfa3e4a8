// The names and numbers of the registers. The names are static strings.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// clang-format off
typedef enum {
    ISA_ZERO, ISA_AT, ISA_V0, ISA_V1, ISA_A0, ISA_A1, ISA_A2, ISA_A3,
    ISA_T0,   ISA_T1, ISA_T2, ISA_T3, ISA_T4, ISA_T5, ISA_T6, ISA_T7,
    ISA_S0,   ISA_S1, ISA_S2, ISA_S3, ISA_S4, ISA_S5, ISA_S6, ISA_S7,
    ISA_T8,   ISA_T9, ISA_K0, ISA_K1, ISA_GP, ISA_SP, ISA_FP, ISA_RA,
    ISA_REGISTER_COUNT,
} IsaRegister;
// clang-format on

typedef enum {
    ISA_BANK_NONE,
    ISA_BANK_GENERAL,
    ISA_BANK_FLOAT, // `$f0` to `$f31`
    ISA_BANK_FLAG,  // `$fcc0` to `$fcc7`, as gcc writes the condition flags
} IsaBank;

typedef struct {
    IsaBank bank;
    uint32_t number;
} IsaRegisterName;

// With its dollar sign: "$t0".
const char *isa_register_name(uint32_t number);

// Reads a name or a number, given without its dollar sign. The bank is ISA_BANK_NONE if there is no
// such register.
IsaRegisterName isa_register_find(const char *name, size_t length);
