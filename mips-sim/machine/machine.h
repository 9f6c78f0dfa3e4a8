// The whole simulated computer, and the reference for what it does: `machine_step` runs any one
// instruction exactly. The engines run the common cases faster, and come back here for the rest.
//
// A Machine borrows its image, and owns the rest until `machine_release`.
#pragma once

#include "mips-sim/machine/address_space.h"
#include "mips-sim/machine/call_stack.h"
#include "mips-sim/machine/code.h"
#include "mips-sim/machine/data_code.h"
#include "mips-sim/machine/exceptions.h"
#include "mips-sim/machine/fault.h"
#include "mips-sim/machine/registers.h"
#include "mips-sim/machine/stale_returns.h"
#include "mips-sim/machine/system/devices.h"
#include "mips-sim/machine/system/effect_handler.h"
#include "mips-sim/machine/system/random.h"
#include "mips-sim/machine/system/system_calls.h"

// The words that a load has read, and that have yet to reach their registers.
typedef struct {
    uint8_t count; // 0 if no load is under way, 2 for a double
    uint8_t number;
    bool is_float;
    uint32_t words[2];
} DelayedLoad;

// What is still to come of an earlier instruction.
typedef struct {
    bool is_in_slot; // the instruction at `pc` is in a delay slot; then comes `target`
    uint32_t target;
    DelayedLoad load;
} Delays;

// All that changes as the program runs and is a plain value, which a snapshot can just copy.
typedef struct {
    Registers registers;
    uint64_t instructions, cycles;
    Delays delays;
    uint32_t last_stepped; // the address of the last instruction that `machine_step` ran
    Coprocessor0 coprocessor0;
    Devices devices;
    SystemState system;
    StaleReturns stale_returns;
    Ending ending;
    int exit_status;
    bool has_run_off_the_end; // it ended by running past the last instruction
    Fault fault;              // what ended the run, unless it exited
} MachineState;

struct Machine {
    Context *context;
    MachineState state;
    AddressSpace space;
    CallStack calls;
    RandomStreams random;
    Code code, kernel_code;
    DataCodeSlot *data_code; // NULL unless the program may modify itself

    const Image *image;
    const MemoryMap *map;
    SimulatorOptions options;
    uint32_t exit_address; // the first `$ra`
    EffectHandler effect_handler;
    Text line; // the last line that a system call read or printed

    StepRecord *record; // where memory accesses are noted, if the run is observed
    bool has_hit_watch;
    bool is_waiting; // the last step could not run its system call yet, and changed nothing
    // The instructions of `code` that have become stepped since the engines last looked.
    VECTOR(uint32_t) rewritten;
    // Where the first blocks of `sbrk` start. After a snapshot is restored, it may have more than
    // the state's count.
    VECTOR(uint32_t) heap_blocks;
    Arena arena;
};

void machine_start(Context *context, Machine *machine, const Image *image,
                   const SimulatorOptions *options, EffectHandler effect_handler);
void machine_release(Machine *machine);

// NULL if no instruction stands at that address.
static inline const Instruction *machine_instruction_at(const Machine *machine, uint32_t address) {
    const Code *code = &machine->code;
    if (code_index(code, address) >= code->count)
        code = &machine->kernel_code;
    uint32_t index = code_index(code, address);
    const Instruction *instruction = code_instruction(code, MINIMUM(index, code->count));
    if (!instruction->is_absent)
        return instruction;
    return machine->data_code ? data_code_at(machine, address) : NULL;
}

// For tables with an item for each instruction: those of the user's text come first, then the
// kernel's, then the slots of those that run from the data.

static inline uint32_t machine_rank_count(const Machine *machine) {
    return machine->code.count + machine->kernel_code.count +
           (machine->data_code ? DATA_CODE_SLOTS : 0);
}

// An instruction must stand at the address.
static inline uint32_t machine_rank_of(const Machine *machine, uint32_t address) {
    const Code *user = &machine->code, *kernel = &machine->kernel_code;
    if (code_index(user, address) < user->count)
        return code_index(user, address);
    if (code_index(kernel, address) < kernel->count)
        return user->count + code_index(kernel, address);
    return user->count + kernel->count + data_code_slot_of(address);
}

static inline uint32_t machine_address_of_rank(const Machine *machine, uint32_t rank) {
    const Code *user = &machine->code, *kernel = &machine->kernel_code;
    if (rank < user->count)
        return code_address(user, rank);
    if (rank - user->count < kernel->count)
        return code_address(kernel, rank - user->count);
    return machine->data_code[rank - user->count - kernel->count].address;
}

// The call that returns to an address, and in `*site` where it stands. NULL if there is none.
const Instruction *machine_call_before(const Machine *machine, uint32_t return_address,
                                       uint32_t *site);

// Runs the instruction at `pc`, which must be the one given. False if it faults or waits.
bool machine_step(Machine *machine, const Instruction *instruction);
// For a `pc` where no instruction stands: the program has ended, or has jumped to a bad address.
void machine_leave_text(Machine *machine);
// The address of the jump that has just led there.
uint32_t machine_last_jump(const Machine *machine);

// Whether a loop is being watched, to see if it is endless.
static inline bool machine_is_checking_loop(const Machine *machine) {
    return machine->state.instructions < machine->state.stale_returns.check_end;
}

// Whether the next instruction must go through `machine_step`, whatever it is.
static inline bool machine_needs_step(const Machine *machine) {
    return machine->state.delays.is_in_slot || machine->options.has_delayed_loads ||
           machine_is_checking_loop(machine);
}

// The words that a delayed load is about to put in that register, or NULL.
static inline const uint32_t *machine_loading(const Machine *machine, bool is_float,
                                              uint32_t number) {
    const DelayedLoad *load = &machine->state.delays.load;
    return load->count && load->is_float == is_float && load->number == number ? load->words : NULL;
}

static inline void machine_count(Machine *machine, Cost cost) {
    machine->state.instructions += (uint64_t)cost >> 32;
    machine->state.cycles += (uint32_t)cost;
}

static inline void machine_tell(Machine *machine, Event event) {
    if (machine->options.listener)
        machine->options.listener(machine, &event);
}

void machine_exit(Machine *machine, int status);

// Notes a fault of the instruction being run, which must then change nothing more. Gives false, for
// the caller to pass on.
static inline bool machine_fail(Machine *machine, FaultKind kind, uint32_t value) {
    machine->state.fault = (Fault){.kind = kind, .pc = machine->state.registers.pc, .value = value};
    return false;
}
