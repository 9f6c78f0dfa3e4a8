// The functions behind the table of system calls, and what their files share.
// Each gives false if it has noted a fault.
#pragma once

#include "mips-sim/machine/access.h"

static inline uint32_t service_argument(const Machine *machine, IsaRegister number) {
    return machine->state.registers.general[number];
}

static inline bool service_give(Machine *machine, IsaRegister number, uint32_t value) {
    machine->state.registers.general[number] = value;
    return true;
}

static inline bool service_is_mars(const Machine *machine) {
    return machine->image->dialect == DIALECT_MARS;
}

enum { SERVICE_PIECE = 4096 }; // the most bytes that go through one effect
enum { FLOAT_RESULT = 0, FLOAT_ARGUMENT = 12 };

typedef enum { NUMBER_INTEGER, NUMBER_FLOAT, NUMBER_DOUBLE } NumberKind;

// printing.c
bool service_print_int(Machine *machine);
bool service_print_float(Machine *machine);
bool service_print_double(Machine *machine);
bool service_print_string(Machine *machine);
bool service_print_char(Machine *machine);
bool service_print_hex(Machine *machine);
bool service_print_binary(Machine *machine);
bool service_print_unsigned(Machine *machine);
bool service_print_integer_in(Machine *machine, IsaRegister number);
bool service_print_string_at(Machine *machine, IsaRegister number);
// Writes memory that has been checked. `*written` falls short, or is negative, if the file fails.
bool service_write_memory(Machine *machine, int32_t descriptor, uint32_t address, uint32_t size,
                          int64_t *written);

// reading.c
bool service_read_int(Machine *machine);
bool service_read_float(Machine *machine);
bool service_read_double(Machine *machine);
bool service_read_string(Machine *machine);
bool service_read_char(Machine *machine);
// Reads a whole line, and keeps its first bytes in `machine->line`, without its end.
bool service_read_line(Machine *machine, size_t wanted, bool *is_at_end);
// Stores that line as MARS does, in `size` bytes at most.
bool service_store_line(Machine *machine, uint32_t address, int32_t size);
// Puts the number that the line starts with, or 0, in `$f0` or in the given register. This one
// cannot fault: it gives whether the line is that number and nothing else.
bool service_parse_line(Machine *machine, NumberKind kind, IsaRegister integer_result);

// files.c
bool service_open(Machine *machine);
bool service_read(Machine *machine);
bool service_write(Machine *machine);
bool service_close(Machine *machine);

// random_calls.c
bool service_seed(Machine *machine);
bool service_random_int(Machine *machine);
bool service_random_below(Machine *machine);
bool service_random_float(Machine *machine);
bool service_random_double(Machine *machine);

// dialogs.c
bool service_confirm(Machine *machine);
bool service_ask_int(Machine *machine);
bool service_ask_float(Machine *machine);
bool service_ask_double(Machine *machine);
bool service_ask_string(Machine *machine);
bool service_tell(Machine *machine);
bool service_tell_int(Machine *machine);
bool service_tell_float(Machine *machine);
bool service_tell_double(Machine *machine);
bool service_tell_string(Machine *machine);

// process.c
bool service_sbrk(Machine *machine);
bool service_exit(Machine *machine);
bool service_exit_with(Machine *machine);
bool service_time(Machine *machine);
bool service_sleep(Machine *machine);
bool service_play_note(Machine *machine);
