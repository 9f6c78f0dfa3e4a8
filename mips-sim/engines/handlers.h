// The interpreter's handlers: one for each instruction, and one for each sequence of two or three
// common ones. They are constant, and own nothing.
#pragma once

#include "mips-sim/engines/operations.h"

// The actions that are not named after an opcode of meaning.h.
enum {
    ACTION_CONSTANT = ISA_INVALID + 1,
    ACTION_IF_ZERO,
    ACTION_IF_NOT_ZERO,
    ACTION_LWXC1, // these four are in the order of ISA_LWC1 to ISA_SDC1
    ACTION_LDXC1,
    ACTION_SWXC1,
    ACTION_SDXC1,
    ACTION_CALL,
    ACTION_RETURN,        // a `jr $ra` with no delay slot
    ACTION_JUMP_REGISTER, // this one and the next two use a DelaySlotStub if their `flag` is set
    ACTION_CALL_REGISTER,
    ACTION_RARE_BRANCH, // one that is likely, or that links and is no plain call
    ACTION_RESUME,
    ACTION_LEAVE,
    ACTION_COUNT,
};

// A handler may find one of its source registers held. That of a store may look for watches.
typedef enum { VARIANT_PLAIN, VARIANT_S, VARIANT_T, VARIANT_WATCHED, VARIANT_COUNT } Variant;

typedef struct {
    uint32_t action; // an opcode or an ACTION_
    Variant variant;
} Form;

// 0 if the form has no handler.
Handler handler_for(Form form);
// The handler that runs as many of these as any does.
Handler handler_for_sequence(Form first, Form second, Form third);

// Runs the operation's handler, and so all those that follow.
HANDLER_CONVENTION EngineStop handlers_run(Operation *operation, Cost fuel, uint32_t held,
                                           Machine *machine);
