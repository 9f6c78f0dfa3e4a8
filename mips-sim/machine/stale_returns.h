// Watches for a `jr $ra` that goes back to a call which has already returned.
//
// That is what a missing exit leads to, and a `$ra` that was not saved around a call: two of the
// commonest mistakes, which usually end in an endless loop, not in a fault. A few sound programs do
// it too, so the run is stopped only once the loop is proved endless: the machine has gone round it
// and come back to the very same registers, having changed no memory and read nothing.
#pragma once

#include "mips-sim/machine/registers.h"

typedef struct Machine Machine;

typedef struct {
    uint64_t count;
    Registers registers; // at the last one
    size_t depth;        // of the calls then
    uint64_t check_end;  // until that many instructions have run, each is stepped and watched
    uint64_t next_check; // the count before which no other check starts
} StaleReturns;

// For a `jr $ra` that matches no call. False, with a fault, if the program can never end.
bool stale_returns_note(Machine *machine, uint32_t target);

// These cancel the check for an endless loop: something has happened that the registers do not
// show.
void stale_returns_note_change(Machine *machine);
void stale_returns_note_write(Machine *machine, uint32_t address, const void *bytes, uint32_t size);
