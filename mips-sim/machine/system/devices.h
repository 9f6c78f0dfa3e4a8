// The keyboard and the display that a program reaches through memory, without a system call.
// Each has a control word, then a data word whose low byte is the character. The Digital Lab Sim
// comes after them.
#pragma once

#include "mips-sim/machine/system/lab.h"

typedef struct {
    bool has_key, keyboard_interrupts, display_interrupts;
    bool has_warned_of_loss, has_warned_of_absence;
    uint8_t key;
    // These are numbers of instructions.
    uint64_t next_look;     // the host is not asked for a key before then
    uint64_t display_due;   // when the display will ask for another character, or 0
    uint64_t display_ready; // it is busy until then
    Lab lab;
} Devices;

// Whether an access goes to the keyboard or the display, and not to memory.
bool devices_have(const Machine *machine, uint32_t address, uint32_t size);
// These two give false, with a fault, if the run has to end.
bool devices_read(Machine *machine, uint32_t address, uint8_t *bytes, uint32_t size);
bool devices_write(Machine *machine, uint32_t address, const uint8_t *bytes, uint32_t size);
// For a store to any other address, which memory has taken.
void devices_note_write(Machine *machine, uint32_t address, uint8_t first_byte);

// Requests the interrupts that are due. Gives the number of instructions at which to call again.
uint64_t devices_update(Machine *machine);
