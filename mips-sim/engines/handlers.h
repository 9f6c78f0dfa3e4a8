// The interpreter's handlers: one for each common instruction, and one for each pair of the
// commonest. They are constant, and own nothing.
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
    ACTION_JUMP_REGISTER, // this one and the next use a DelaySlotStub if their `flag` is set
    ACTION_CALL_REGISTER,
    ACTION_RESUME,
    ACTION_LEAVE,
    ACTION_COUNT,
};

// Which of its source registers a handler finds held.
typedef enum { HELD_NONE, HELD_S, HELD_T, HELD_COUNT } Held;

typedef struct {
    uint32_t action; // an opcode or an ACTION_
    Held held;
} Form;

// 0 if the form has no handler.
Handler handler_for(Form form);
// The handler that runs both, or else the one that runs the first.
Handler handler_for_pair(Form first, Form second);

// Runs the operation's handler, and so all those that follow.
EngineStop handlers_run(Operation *operation, Cost fuel, uint32_t held, Machine *machine);
