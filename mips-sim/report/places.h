// Turns addresses into what the user wrote: lines, labels and calls. Results point into the image.
#pragma once

#include "mips-sim/machine/machine.h"
#include "mips-sim/report/call_list.h"

typedef struct {
    const char *file;
    uint32_t line;
} Place;

// The line of the instruction at an address: in the compiled source if `#@` comments give one,
// otherwise in the assembly.
Place place_of(const Machine *machine, uint32_t address);
// Whether the address is in a compiled program, its run-time routines included.
bool place_is_compiled(const Machine *machine, uint32_t address);
bool place_is_in_runtime(const Machine *machine, uint32_t address);
// The compiled routine around an address, or NULL.
const AnnotatedRoutine *place_routine(const Machine *machine, uint32_t address);

// The calls that led to the instruction at `*address`. If that is in a compiler's run-time routine,
// `*address` becomes that of the call, which is left out.
CallList place_calls(const Machine *machine, uint32_t *address);

// The label that an address is at or in, or NULL.
const ImageSymbol *place_symbol(const Machine *machine, uint32_t address);
// Appends the address, with that label: "0x10010006 (`table`+2)".
void place_append_address(const Machine *machine, uint32_t address, Text *output);
// Appends a general register's value, as a number and as an address.
void place_append_register(const Machine *machine, uint32_t number, Text *output);
