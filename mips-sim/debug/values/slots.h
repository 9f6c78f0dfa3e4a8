// The slots of a stack frame, each with a name and a value. They live in the arena that is given.
#pragma once

#include "mips-sim/debug/values/frame_stores.h"

typedef enum {
    SLOT_VARIABLE,
    SLOT_PARAMETER,
    SLOT_SAVED_REGISTER,
    SLOT_RETURN_ADDRESS,
    SLOT_STATIC_LINK,
    SLOT_OTHER,
} SlotKind;

typedef struct {
    SlotKind kind;
    uint32_t address, size;
    const char *name, *text;
    DebugValue value;       // it has no storage if the slot holds nothing that can be named
    const char *expression; // that gives the value, or NULL
    uint32_t call_line;     // of the call whose return address it holds, or 0
} Slot;

typedef struct {
    AddressRange range;
    const char *base;   // what stands at the start of the range: `$sp`, or a label
    const char *remark; // a sentence, if the frame is not an ordinary one; or NULL
    VECTOR(Slot) slots; // from the highest address down, with no gap
} FrameLayout;

// For a frame that has variables, and for any other.
FrameLayout slots_of_compiled(Arena *arena, const Machine *machine, const Frame *frame);
FrameLayout slots_of_assembly(Arena *arena, const Machine *machine, const FrameStores *stores);
