// Reads and writes memory with every check: for `machine_step`, and for the system calls.
// Those that give false have noted a fault, and have changed nothing. The caller keeps its bytes.
#pragma once

#include "mips-sim/machine/machine.h"

// Whether the program may touch all these bytes.
bool access_check(Machine *machine, uint32_t address, uint32_t size, AccessKind kind);
bool access_check_alignment(Machine *machine, uint32_t address, uint32_t alignment,
                            AccessKind kind);

bool access_read(Machine *machine, uint32_t address, void *bytes, uint32_t size);
bool access_write(Machine *machine, uint32_t address, const void *bytes, uint32_t size);
// The number of bytes before the zero that ends a string.
bool access_string_length(Machine *machine, uint32_t address, uint32_t *length);

// For loaders, reports and debuggers: the program does not notice, and no device reacts.
// `access_peek` gives false where there is no memory. `access_copy_in` must be given some, and
// `access_copy_out` too; they give false only if the host has none left.
bool access_peek(const Machine *machine, uint32_t address, void *bytes, uint32_t size);
bool access_peek_word(const Machine *machine, uint32_t address, uint32_t *word);
bool access_copy_in(Machine *machine, uint32_t address, const void *bytes, uint32_t size);
bool access_copy_out(Machine *machine, uint32_t address, void *bytes, uint32_t size);
// Decodes again whatever instructions stand in bytes that have changed.
void access_update_code(Machine *machine, uint32_t address, uint32_t size);
