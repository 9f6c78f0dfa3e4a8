// The services that a program asks for with `syscall`, by their number in `$v0`.
// The table is constant, and docs/system-calls.md is checked against it.
#pragma once

#include "mips-sim/image/image.h"
#include "mips-sim/machine/observation.h"

typedef struct Machine Machine;

typedef struct {
    AddressRange heap;         // what `sbrk` has given
    uint32_t heap_block_count; // of the machine's `heap_blocks`
    uint32_t warnings;         // how many were shown
    bool has_warned_of_end, has_warned_of_sound, has_warned_of_file;
    bool has_prompted; // a dialog on the console has printed its message, and waits for a line
} SystemState;

typedef struct {
    const char *name;
    bool (*perform)(Machine *machine); // false on a fault
    RegisterUse registers;             // besides `$v0` as the number
} SystemCall;

enum { SYSTEM_CALL_END = 60 };

// NULL if there is no such call.
const SystemCall *system_call_numbered(uint32_t number);
// Those that the call named by `$v0` would read and write, in the program's dialect.
RegisterUse system_call_registers(const Machine *machine);

// These two give false on a fault.
bool system_call(Machine *machine);
bool system_print(Machine *machine, const void *bytes, size_t size);
