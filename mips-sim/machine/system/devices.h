// The keyboard and the display that a program reaches through memory, without a system call.
// Each has a control word, then a data word whose low byte is the character.
#pragma once

#include <stdbool.h>
#include <stdint.h>

typedef struct Machine Machine;

typedef struct {
    bool has_key, keyboard_interrupts, display_interrupts;
    uint8_t key;
    // These are numbers of instructions.
    uint64_t next_look;   // the host is not asked for a key before then
    uint64_t display_due; // when the display will ask for another character, or 0
} Devices;

// Whether an access goes to a device, and not to memory.
bool devices_have(const Machine *machine, uint32_t address, uint32_t size);
// These two give false, with a fault, if the run has to end.
bool devices_read(Machine *machine, uint32_t address, uint8_t *bytes, uint32_t size);
bool devices_write(Machine *machine, uint32_t address, const uint8_t *bytes);

// Requests the interrupts that are due. Gives the number of instructions at which to call again.
uint64_t devices_update(Machine *machine);
