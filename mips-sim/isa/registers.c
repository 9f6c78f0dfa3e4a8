#include "mips-sim/isa/registers.h"

#include <string.h>

static const char names[ISA_REGISTER_COUNT][6] = {
    "$zero", "$at", "$v0", "$v1", "$a0", "$a1", "$a2", "$a3", "$t0", "$t1", "$t2",
    "$t3",   "$t4", "$t5", "$t6", "$t7", "$s0", "$s1", "$s2", "$s3", "$s4", "$s5",
    "$s6",   "$s7", "$t8", "$t9", "$k0", "$k1", "$gp", "$sp", "$fp", "$ra",
};

const char *isa_register_name(uint32_t number) {
    return names[number];
}

static IsaRegisterName general(uint32_t number) {
    return (IsaRegisterName){ISA_BANK_GENERAL, number};
}

// Up to two digits. Anything else gives a number that no register has.
static uint32_t read_number(const char *digits, size_t length) {
    uint32_t first = (uint32_t)(digits[0] - '0'), last = (uint32_t)(digits[length - 1] - '0');
    if (length > 2 || first > 9 || last > 9)
        return UINT32_MAX;
    return length == 2 ? 10 * first + last : first;
}

// A letter, then a number.
static IsaRegisterName find_numbered(char letter, uint32_t number) {
    // No family holds `$zero`, so a 0 is a register that does not exist.
    static const uint8_t families['z' + 1][10] = {
        ['v'] = {ISA_V0, ISA_V1},
        ['a'] = {ISA_A0, ISA_A1, ISA_A2, ISA_A3},
        ['t'] = {ISA_T0, ISA_T1, ISA_T2, ISA_T3, ISA_T4, ISA_T5, ISA_T6, ISA_T7, ISA_T8, ISA_T9},
        ['s'] = {ISA_S0, ISA_S1, ISA_S2, ISA_S3, ISA_S4, ISA_S5, ISA_S6, ISA_S7, ISA_FP},
        ['k'] = {ISA_K0, ISA_K1},
    };
    if ((uint8_t)letter <= 'z' && number <= 9 && families[(uint8_t)letter][number])
        return general(families[(uint8_t)letter][number]);
    return (IsaRegisterName){letter == 'f' && number <= 31 ? ISA_BANK_FLOAT : ISA_BANK_NONE,
                             number};
}

static IsaRegisterName find_unnumbered(const char *name, size_t length) {
    static const IsaRegister unnumbered[] = {ISA_SP, ISA_RA, ISA_ZERO, ISA_FP, ISA_GP, ISA_AT};
    for (size_t index = 0; index < sizeof unnumbered / sizeof *unnumbered; index++) {
        const char *known = names[unnumbered[index]] + 1;
        if (name[0] == known[0] && length == strlen(known) && memcmp(name, known, length) == 0)
            return general(unnumbered[index]);
    }
    return (IsaRegisterName){0};
}

IsaRegisterName isa_register_find(const char *name, size_t length) {
    if (length == 0)
        return (IsaRegisterName){0};
    uint32_t number = length > 1 ? read_number(name + 1, length - 1) : UINT32_MAX;
    if (name[0] > '9' && number != UINT32_MAX)
        return find_numbered(name[0], number);
    if (read_number(name, length) < ISA_REGISTER_COUNT)
        return general(read_number(name, length));
    if (length == 3 && memcmp(name, "kt", 2) == 0)
        return find_numbered('k', read_number(name + 2, 1));
    if (length == 4 && memcmp(name, "fcc", 3) == 0 && read_number(name + 3, 1) <= 7)
        return (IsaRegisterName){ISA_BANK_FLAG, read_number(name + 3, 1)};
    return find_unnumbered(name, length);
}
