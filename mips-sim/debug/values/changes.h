// Says what differs between two moments, in the program's own names: `t[3].x: 2 -> 5`.
// A SavedState owns what it has kept until `saved_state_release`.
#pragma once

#include "mips-sim/debug/values/frames.h"

// What is left of an earlier moment, or of a later one after a step back.
typedef struct {
    Registers registers;
    Frame frame;
    uint32_t return_address;
    bool is_later;
    // Either all of the memory, as a PageCopy for the address of each page that was written...
    Map pages;
    Arena arena;
    // ...or one range of it, whose bytes are borrowed.
    AddressRange range;
    const uint8_t *bytes;
} SavedState;

// It shares its pages with the checkpoints, so it costs only those written since the last.
SavedState saved_state_take(Machine *machine);
void saved_state_release(SavedState *past);

// Each appends a line for each change, or for the first few if there are many.
void changes_in_value(const Machine *machine, const SavedState *past, const char *name, Value value,
                      Text *output);
void changes_in_variables(const Machine *machine, const SavedState *past, Text *output);
void changes_in_registers(const Machine *machine, const SavedState *past,
                          bool shows_assembler_temporary, Text *output);
void changes_in_memory(const Machine *machine, const SavedState *past, Text *output);
