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
    if (letter == 't' && number <= 9)
        return general(number <= 7 ? ISA_T0 + number : ISA_T8 + number - 8);
    if (letter == 's' && number <= 8)
        return general(number <= 7 ? ISA_S0 + number : ISA_FP);
    if (letter == 'a' && number <= 3)
        return general(ISA_A0 + number);
    if ((letter == 'v' || letter == 'k') && number <= 1)
        return general((letter == 'v' ? ISA_V0 : ISA_K0) + number);
    if (letter == 'f' && number <= 31)
        return (IsaRegisterName){ISA_BANK_FLOAT, number};
    return (IsaRegisterName){0};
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
