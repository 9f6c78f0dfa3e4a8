#include "mips-sim/debug/register_file.h"

#include "base/strings.h"

static const char *const other_names[REGISTER_FILE_SIZE - REGISTER_F0] = {
    "$f0",  "$f1",  "$f2",  "$f3",  "$f4",  "$f5",       "$f6",     "$f7",    "$f8",  "$f9",
    "$f10", "$f11", "$f12", "$f13", "$f14", "$f15",      "$f16",    "$f17",   "$f18", "$f19",
    "$f20", "$f21", "$f22", "$f23", "$f24", "$f25",      "$f26",    "$f27",   "$f28", "$f29",
    "$f30", "$f31", "$hi",  "$lo",  "$pc",  "$badvaddr", "$status", "$cause", "$epc"};

static const Coprocessor0Register coprocessor_numbers[] = {
    COPROCESSOR0_BAD_ADDRESS, COPROCESSOR0_STATUS, COPROCESSOR0_CAUSE, COPROCESSOR0_EPC};

const char *register_file_name(uint32_t number) {
    return number < REGISTER_F0 ? isa_register_name(number) : other_names[number - REGISTER_F0];
}

bool register_file_find(const char *name, size_t length, uint32_t *number) {
    IsaRegisterName found = isa_register_find(name, length);
    *number = found.number;
    if (found.bank == ISA_BANK_GENERAL)
        return true;
    for (*number = REGISTER_F0; *number < REGISTER_FILE_SIZE; ++*number) {
        const char *candidate = register_file_name(*number) + 1;
        if (strlen(candidate) == length && string_starts_alike(candidate, name, length))
            return true;
    }
    return false;
}

uint32_t register_file_read(const Machine *machine, uint32_t number) {
    const Registers *registers = &machine->state.registers;
    if (number < REGISTER_F0)
        return registers->general[number];
    if (register_is_float(number))
        return registers->floats[number - REGISTER_F0];
    if (number > REGISTER_PC)
        return exceptions_read_register(machine,
                                        coprocessor_numbers[number - REGISTER_BAD_ADDRESS]);
    if (number == REGISTER_PC)
        return registers->pc;
    return (uint32_t)(registers->product >> (number == REGISTER_HI ? 32 : 0));
}

void register_file_write(Machine *machine, uint32_t number, uint32_t value) {
    Registers *registers = &machine->state.registers;
    if (number < REGISTER_F0)
        registers->general[number ?: REGISTER_SINK] = value;
    else if (register_is_float(number))
        registers->floats[number - REGISTER_F0] = value;
    else if (number == REGISTER_HI)
        registers->product = (uint64_t)value << 32 | (uint32_t)registers->product;
    else if (number == REGISTER_LO)
        registers->product = registers->product >> 32 << 32 | value;
    else if (number == REGISTER_PC)
        registers->pc = value;
    else
        exceptions_write_register(machine, coprocessor_numbers[number - REGISTER_BAD_ADDRESS],
                                  value);
}
