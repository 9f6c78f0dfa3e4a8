// Coprocessor 0: it sends faults and interrupts to the program's own handler, and has the timer.
//
// Time is counted in instructions, so that a run with interrupts is the same on every engine.
#pragma once

#include <stdbool.h>
#include <stdint.h>

typedef struct Machine Machine;

typedef enum {
    COPROCESSOR0_BAD_ADDRESS = 8,
    COPROCESSOR0_COUNT = 9,
    COPROCESSOR0_COMPARE = 11,
    COPROCESSOR0_STATUS = 12,
    COPROCESSOR0_CAUSE = 13,
    COPROCESSOR0_EPC = 14,
} Coprocessor0Register;

typedef enum {
    INTERRUPT_KEYBOARD,
    INTERRUPT_DISPLAY,
    INTERRUPT_TIMER,
    INTERRUPT_LAB_COUNTER,
    INTERRUPT_LAB_KEY,
} Interrupt;

#define NEVER UINT64_MAX

typedef struct {
    uint32_t registers[32]; // Count holds its value at instruction 0
    uint32_t waiting;       // the bits of Cause for the interrupts not yet taken
    uint64_t timer_due;     // these two are numbers of instructions, or NEVER
    uint64_t next_event;    // when `exceptions_update` has to be called
} Coprocessor0;

void exceptions_start(Machine *machine);

// Deals with the fault that was just noted: it goes to the handler, or ends the run, or is reported
// and the program goes on at `next`.
void exceptions_raise(Machine *machine, bool is_in_slot, uint32_t next);
// `eret`. Gives the address to go back to.
uint32_t exceptions_return(Machine *machine);

// Lets the timer and the devices move on, and takes an interrupt if one is due and allowed.
void exceptions_update(Machine *machine);
void exceptions_request(Machine *machine, Interrupt interrupt);
void exceptions_withdraw(Machine *machine, Interrupt interrupt);
void exceptions_enable(Machine *machine);
// Whether that interrupt is still waiting, or any handler is running.
bool exceptions_is_busy_with(const Machine *machine, Interrupt interrupt);

uint32_t exceptions_read_register(const Machine *machine, uint32_t number);
void exceptions_write_register(Machine *machine, uint32_t number, uint32_t value);
