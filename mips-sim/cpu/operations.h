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
    HANDLER_CONSTANT = ISA_INVALID + 1,
    HANDLER_IF_ZERO,
    HANDLER_IF_NOT_ZERO,
    HANDLER_CALL,
    HANDLER_JUMP_REGISTER,
    HANDLER_CALL_REGISTER,
    HANDLER_RESUME,
    HANDLER_LEAVE,
    HANDLER_COUNT,
};

typedef struct Operation Operation;
struct Operation {
    const void *handler; // a fused one runs the next operation as well
    Operands operands;   // a call has its return address as the constant
    Cost toll;
    Operation *target;
};

// A branch with a delay slot goes to its target by way of a Detour.
typedef struct {
    Operation slot;   // a copy, whose `target` is the original and whose `toll` is its own cost
    Operation resume; // goes on to the branch's real target
} Detour;

// Going from one handler to the next costs as much as most instructions do, so any two of these
// have a handler together. Fusing three makes no program faster.
// clang-format off
#define FUSED(X, y)                                                                                \
    X(ISA, ADDIU, y) X(ISA, ADDU, y) X(ISA, SUBU, y) X(ISA, ADDI, y) X(ISA, ADD, y) X(ISA, ORI, y) \
    X(ISA, AND, y) X(ISA, ANDI, y) X(ISA, SLL, y) X(ISA, SRL, y) X(ISA, SRA, y) X(ISA, SLT, y)     \
    X(ISA, SLTI, y) X(ISA, SLTU, y) X(ISA, MUL, y) X(ISA, LW, y) X(ISA, SW, y) X(ISA, LBU, y)      \
    X(ISA, BEQ, y) X(ISA, BNE, y) X(HANDLER, CONSTANT, y) X(HANDLER, IF_ZERO, y)                   \
    X(HANDLER, IF_NOT_ZERO, y)

#define RANK_NAME(kind, id, y) RANK_##id,
typedef enum {
    NOT_FUSED,
    FUSED(RANK_NAME, )
    RANK_J, RANK_RESUME, // these two can only end a pair
    RANK_COUNT,
} Rank;
// clang-format on

// Offsets need no relocation when the program is loaded, as addresses would. 0 is for no handler.
typedef struct {
    int32_t singles[HANDLER_COUNT]; // by opcode or HANDLER_
    int32_t pairs[RANK_COUNT][RANK_COUNT];
} HandlerOffsets;

typedef struct {
    const char *origin;
    const HandlerOffsets *offsets;
} Handlers;

struct Interpreter {
    Machine *machine;
    Operation *operations; // by index in the machine's code, with one for the end
    Cost *stretches;       // the cost of the stretch from each
    Detour *detours;       // by index of the branch; NULL if none has a delay slot
    Handlers handlers;
};

Handlers interpreter_handlers(void);
