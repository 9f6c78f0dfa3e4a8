// Finds what differs between two moments, in the program's own names: `t[3].x: 2 -> 5`.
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

// A scalar that differs. Its texts are brief, and `before` is `?` if there was no value yet.
typedef struct {
    const char *name, *before, *after;
    DebugValue value;
    uint64_t bits_before;
} Change;

typedef VECTOR(Change) Changes;

enum { CHANGE_LIMIT = 100 };

// Each adds the first CHANGE_LIMIT changes that it finds, which live in the arena.
void changes_in_value(Arena *arena, const Machine *machine, const SavedState *past,
                      const char *name, DebugValue value, Changes *changes);
void changes_in_variables(Arena *arena, const Machine *machine, const SavedState *past,
                          Changes *changes);
void changes_in_registers(Arena *arena, const Machine *machine, const SavedState *past,
                          bool includes_at, Changes *changes);
void changes_in_memory(Arena *arena, const Machine *machine, const SavedState *past,
                       Changes *changes);
