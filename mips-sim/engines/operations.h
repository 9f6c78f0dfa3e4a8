// The form in which the interpreter runs a program: an array of operations, one for each word.
// operations.c builds it, handlers.c runs each operation, and interpreter.c starts and stops them.
//
// Instructions are not counted one by one. *Fuel* is the number of instructions, and of cycles,
// that may still run. A *superblock* goes from an instruction to the next unconditional jump, and
// its whole cost is taken from the fuel on entry. So a branch that is not taken does no counting. A
// taken one subtracts its `charge`: the cost of the superblock that it enters, less the part of the
// current one that it skips.
//
// The guest's registers are in memory, and a host is slow to read back what it has just written. So
// each computation and load also leaves its register `d` *held* in one of the host's, where it
// stays across stores and branches that are not taken. Which register is held at each instruction
// is known beforehand, and an instruction that reads it gets a handler that takes it from there.
#pragma once

#include "mips-sim/engines/interpreter.h"

// A longer one is cut by an instruction that is left to `machine_step`.
enum { LONGEST_SUPERBLOCK = 2048 };

typedef struct Operation Operation;

typedef struct {
    Operation *operation; // the first that has not run
    Cost fuel;
} EngineStop;

// A handler runs its operation and goes on to the next, until one needs a step or `fuel` is
// negative. It is a function where the compiler can be trusted to turn its last call into a jump.
// WebAssembly has no such jump, and Windows's convention passes these values in memory, so there it
// is the number of a case, in one `switch`. No handler is 0.
#if defined(__wasm__) || defined(_WIN32)
#define HANDLERS_ARE_FUNCTIONS 0
typedef uint32_t Handler;
#else
#define HANDLERS_ARE_FUNCTIONS 1
typedef EngineStop (*Handler)(Operation *operation, Cost fuel, uint32_t held, Machine *machine,
                              const PageTables *tables);
#endif

struct Operation {
    Handler handler;   // a fused one runs the next operation as well
    Operands operands; // a call has its return address as the constant
    Cost charge;
    union {
        Operation *target;
        const Interpreter *interpreter; // where a jump through a register finds its target
    };
};

// A branch with a delay slot goes to its target by way of a DelaySlotStub.
typedef struct {
    Operation slot;   // a copy, whose `target` is the original and whose `charge` is its own cost
    Operation resume; // goes on to the branch's real target, and holds its register `d` for it
} DelaySlotStub;

// The arrays go by index in the machine's code, with an item for its end.
struct Interpreter {
    Machine *machine;
    Operation *operations;
    Cost *stretches;      // the cost of the superblock from each
    uint8_t *held;        // the register held on coming to each, or REGISTER_SINK
    DelaySlotStub *stubs; // by index of the branch; NULL if none has a delay slot
};
