// Starts the handlers at `pc`, and brings the machine up to date when they stop.
#include "mips-sim/engines/handlers.h"

// In a build without optimisation, the handlers' calls of each other are real ones. They fit on the
// host's stack because no more instructions than this are run in one go.
enum { LONGEST_HANDLER_CHAIN = 4 * LONGEST_SUPERBLOCK };

// Sets `pc` to the operation that has not run, and gives the cost already charged for it and those
// after.
static Cost stop_at(Interpreter *interpreter, const Operation *operation) {
    Machine *machine = interpreter->machine;
    const Operation *first = interpreter->operations;
    if (operation >= first && operation <= first + machine->code.count) {
        machine->state.registers.pc = code_address(&machine->code, operation - first);
        return interpreter->stretches[operation - first];
    }
    const DelaySlotStub *stub = (const DelaySlotStub *)operation;
    uint32_t target = stub->resume.target - first;
    machine->state.registers.pc = code_address(&machine->code, stub->slot.target - first);
    machine->state.delays.is_in_slot = true;
    machine->state.delays.target = code_address(&machine->code, target);
    return stub->slot.charge + interpreter->stretches[target];
}

bool interpreter_run(Interpreter *interpreter, uint64_t steps) {
    Machine *machine = interpreter->machine;
    uint32_t index = code_index(&machine->code, machine->state.registers.pc);
    if (index >= machine->code.count || steps == 0)
        return false;
    // One step is held back: a branch passes over a `nop` in its delay slot before that is counted.
    Cost initial_fuel = cost_allowing(MINIMUM(steps, LONGEST_HANDLER_CHAIN) - 1);
    Cost fuel = initial_fuel - interpreter->stretches[index];
    if (fuel < 0)
        return false;
    Operation *first = &interpreter->operations[index];
    uint32_t held = machine->state.registers.general[interpreter->held[index]];
    EngineStop stop = handlers_run(first, fuel, held, machine);
    machine_count(machine, initial_fuel - stop.fuel - stop_at(interpreter, stop.operation));
    return stop.fuel < 0;
}
