// The form in which the interpreter runs a program: an array of operations, one for each word
// but the `nop`s in delay slots.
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
// WebAssembly has no such jump, so there it is the number of a case, in one `switch`. No handler
// is 0.
#ifdef __wasm__
#define HANDLERS_ARE_FUNCTIONS 0
#define HANDLER_CONVENTION
typedef uint32_t Handler;
#else
#define HANDLERS_ARE_FUNCTIONS 1
// Windows's own convention would pass some of these values in memory.
#if defined(_WIN32) && defined(__x86_64__)
#define HANDLER_CONVENTION __attribute__((sysv_abi))
#else
#define HANDLER_CONVENTION
#endif
typedef HANDLER_CONVENTION EngineStop (*Handler)(Operation *operation, Cost fuel, uint32_t held,
                                                 Machine *machine, const PageTables *tables);
#endif

// How an instruction is entered.
typedef struct {
    Operation *operation; // for a `nop` that has none, the next one
    Cost stretch;         // the cost of the superblock from here
    uint8_t held;         // the register that is held on coming here, or REGISTER_SINK
} Landing;

struct Operation {
    Handler handler;   // a fused one runs the next operation or two as well
    Operands operands; // a call has its return address as the constant
    Cost charge;
    union {
        Operation *target;
        const Interpreter *interpreter; // for those that look their target up
        const Landing *landing;         // see DelaySlotStub
    };
};

// A branch with a delay slot goes to its target by way of a DelaySlotStub.
typedef struct {
    Operation slot;   // a copy, with its own cost as `charge`, and the branch's target as `landing`
    Operation resume; // goes on to the branch's real target, and holds its register `d` for it
} DelaySlotStub;

static inline void stub_aim(DelaySlotStub *stub, const Landing *target) {
    stub->slot.landing = target;
    stub->resume.target = target->operation;
    stub->resume.operands.d = target->held;
}

// Each array has an item for the end of the code.
struct Interpreter {
    Machine *machine;
    Landing *landings; // by index in the machine's code
    // The other three go together.
    Operation *operations;
    uint32_t *indexes;
    DelaySlotStub *stubs; // NULL if no branch has a delay slot
    bool minds_watches;   // the stores have the handlers that look for them
};
