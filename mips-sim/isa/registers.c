#include "mips-sim/isa/registers.h"

static const char names[ISA_REGISTER_COUNT][6] = {
    "$zero", "$at", "$v0", "$v1", "$a0", "$a1", "$a2", "$a3", "$t0", "$t1", "$t2",
    "$t3",   "$t4", "$t5", "$t6", "$t7", "$s0", "$s1", "$s2", "$s3", "$s4", "$s5",
    "$s6",   "$s7", "$t8", "$t9", "$k0", "$k1", "$gp", "$sp", "$fp", "$ra",
};

// A family is a prefix, then a number from `first` to `last`. The first of them is
// `register_number`.
typedef struct {
    char prefix[4];
    uint32_t first, last;
    IsaBank bank;
    uint32_t register_number;
} Family;

static const Family families[] = {
    {"", 0, 31, ISA_BANK_GENERAL, ISA_ZERO}, {"t", 0, 7, ISA_BANK_GENERAL, ISA_T0},
    {"s", 0, 7, ISA_BANK_GENERAL, ISA_S0},   {"a", 0, 3, ISA_BANK_GENERAL, ISA_A0},
    {"v", 0, 1, ISA_BANK_GENERAL, ISA_V0},   {"t", 8, 9, ISA_BANK_GENERAL, ISA_T8},
    {"s", 8, 8, ISA_BANK_GENERAL, ISA_FP},   {"k", 0, 1, ISA_BANK_GENERAL, ISA_K0},
    {"kt", 0, 1, ISA_BANK_GENERAL, ISA_K0},  {"f", 0, 31, ISA_BANK_FLOAT, 0},
    {"fcc", 0, 7, ISA_BANK_FLAG, 0},
};

const char *isa_register_name(uint32_t number) {
    return names[number];
}

static bool spells(const char *name, size_t length, const char *word) {
    size_t index = 0;
    while (index < length && word[index] && name[index] == word[index])
        index++;
    return index == length && !word[index];
}

static IsaRegisterName find_numbered(const char *prefix, size_t length, uint32_t number) {
    for (size_t index = 0; index < sizeof families / sizeof *families; index++) {
        const Family *family = &families[index];
        if (number >= family->first && number <= family->last &&
            spells(prefix, length, family->prefix))
            return (IsaRegisterName){family->bank,
                                     family->register_number + number - family->first};
    }
    return (IsaRegisterName){0};
}

IsaRegisterName isa_register_find(const char *name, size_t length) {
    size_t prefix_length = length;
    uint32_t number = 0;
    for (uint32_t weight = 1; weight <= 10 && prefix_length > 0; weight *= 10) {
        uint32_t digit = (uint32_t)(name[prefix_length - 1] - '0');
        if (digit > 9)
            break;
        number += digit * weight;
        prefix_length--;
    }
    if (prefix_length < length)
        return find_numbered(name, prefix_length, number);

    static const IsaRegister unnumbered[] = {ISA_SP, ISA_RA, ISA_ZERO, ISA_FP, ISA_GP, ISA_AT};
    for (size_t index = 0; index < sizeof unnumbered / sizeof *unnumbered; index++)
        if (spells(name, length, names[unnumbered[index]] + 1))
            return (IsaRegisterName){ISA_BANK_GENERAL, unnumbered[index]};
    return (IsaRegisterName){0};
}
