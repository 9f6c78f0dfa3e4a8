// The form in which the interpreter runs a program: an array of operations, one for each word.
// operations.c builds it, and interpreter.c has the handlers.
//
// Instructions are not counted one by one. A *stretch* goes from an instruction to the next jump
// that is always taken, and is paid for in advance. A branch that is not taken therefore costs
// nothing, and one that is taken pays a toll: the stretch that it enters, less what was left of the
// stretch that it leaves.
#pragma once

#include "mips-sim/cpu/interpreter.h"

// The handlers that are not named after an opcode of meaning.h.
enum {
    HANDLER_CALL = ISA_INVALID + 1,
    HANDLER_JUMP_REGISTER,
    HANDLER_CALL_REGISTER,
    HANDLER_RESUME,
    HANDLER_LEAVE,
    HANDLER_COUNT,
};

typedef struct Operation Operation;
struct Operation {
    const void *handler; // may be that of a pair, which then runs the next operation too
    Operands operands;   // a call has its return address as the constant
    Cost toll;
    Operation *target;
};

// A branch with a delay slot goes to its target by way of a Detour.
typedef struct {
    Operation slot;   // a copy, whose `target` is the original and whose `toll` is its own cost
    Operation resume; // goes on to the branch's real target
} Detour;

typedef struct {
    uint8_t first, second;
    const void *handler;
} PairHandler;

typedef struct {
    const void *const *singles; // by opcode or HANDLER_; NULL where there is none
    const PairHandler *pairs;   // ends with a NULL handler
} Handlers;

enum { FUSED_LIMIT = 32 };

struct Interpreter {
    Machine *machine;
    Operation *operations; // by index in the machine's code, with one for the end
    Cost *stretches;       // the cost of the stretch from each
    Detour *detours;       // by index of the branch; NULL if none has a delay slot

    const void *const *singles;
    // Pairs are found by the ranks of their members, where 0 is for one that is never fused.
    uint8_t ranks[HANDLER_COUNT];
    const void *pairs[FUSED_LIMIT][FUSED_LIMIT];
};

Handlers interpreter_handlers(void);
