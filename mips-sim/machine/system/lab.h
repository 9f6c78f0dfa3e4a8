// MARS's Digital Lab Sim: two seven-segment digits, a keypad of sixteen keys, and a counter.
//
// Its five bytes are ordinary memory, which it watches. As in MARS, a store acts only on the byte
// at its own address. A Lab is a plain value.
#pragma once

#include <stdbool.h>
#include <stdint.h>

typedef struct Machine Machine;

// Offsets from the start of the devices.
enum { LAB_RIGHT_DIGIT = 0x10, LAB_LEFT_DIGIT, LAB_ROW, LAB_COUNTER, LAB_KEY_CODE, LAB_END };

// Keys come as characters. A hexadecimal digit taps its key: the key stays down until the program
// has had time to see it. After `+`, it stays down until another character comes, such as `-`.
typedef struct {
    bool is_down, is_held, holds_next;
    uint8_t key;
    uint8_t misses; // the looks that have not found it; then it is let go
    bool was_seen;
    uint32_t script_position;
    uint64_t next_change; // on the lab's clock
} Keypad;

typedef struct {
    bool is_used, has_keypad, is_counting;
    uint8_t digits[2]; // left, then right
    uint8_t row;
    Keypad keypad;
    uint64_t slept;       // what the program's sleeps add to the clock, which counts instructions
    uint64_t counter_due; // a number of instructions; 0 while its interrupt is being handled
} Lab;

// To be called after a store to the devices' memory.
void lab_note_write(Machine *machine, uint32_t offset, uint8_t byte);
// To be called before a load from there. False, with a fault, if the run has to end.
bool lab_prepare_read(Machine *machine, uint32_t offset, uint32_t size);
void lab_note_sleep(Lab *lab, uint32_t milliseconds);

// Requests the interrupts that are due. Gives the number of instructions at which to call again.
uint64_t lab_update(Machine *machine);
