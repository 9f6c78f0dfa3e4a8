// Starts the handlers at `pc`, and brings the machine up to date when they stop.
#include "mips-sim/engines/handlers.h"

// In a build without optimisation, the handlers' calls of each other are real ones. They fit on the
// host's stack because no more instructions than this are run in one go.
enum { LONGEST_HANDLER_CHAIN = 4 * LONGEST_SUPERBLOCK };

// A branch may pass over a `nop` in its delay slot, and one at its target, before it finds that the
// fuel has run out.
enum { UNCOUNTED_NOPS = 2 };

// Sets `pc` to the operation that has not run, and gives the cost already charged for it and those
// after.
static Cost stop_at(Interpreter *interpreter, const Operation *operation) {
    Machine *machine = interpreter->machine;
    const Operation *first = interpreter->operations;
    if (operation >= first && operation <= first + machine->code.count) {
        uint32_t index = interpreter->indexes[operation - first];
        machine->state.registers.pc = code_address(&machine->code, index);
        return interpreter->landings[index].stretch;
    }
    const DelaySlotStub *stub = (const DelaySlotStub *)operation;
    uint32_t branch = interpreter->indexes[stub - interpreter->stubs];
    machine->state.registers.pc = code_address(&machine->code, branch + 1);
    machine->state.delays.is_in_slot = true;
    machine->state.delays.target =
        code_address(&machine->code, (uint32_t)(stub->slot.landing - interpreter->landings));
    return stub->slot.charge + stub->slot.landing->stretch;
}

bool interpreter_run(Interpreter *interpreter, uint64_t steps) {
    Machine *machine = interpreter->machine;
    uint32_t index = code_index(&machine->code, machine->state.registers.pc);
    if (index >= machine->code.count || steps <= UNCOUNTED_NOPS)
        return false;
    if (interpreter->minds_watches != (machine->space.watches.count > 0))
        interpreter_prepare_all(interpreter);
    Cost initial_fuel = cost_allowing(MINIMUM(steps, LONGEST_HANDLER_CHAIN) - UNCOUNTED_NOPS);
    const Landing *landing = &interpreter->landings[index];
    Cost fuel = initial_fuel - landing->stretch;
    if (fuel < 0)
        return false;
    uint32_t held = machine->state.registers.general[landing->held];
    EngineStop stop = handlers_run(landing->operation, fuel, held, machine);
    machine_count(machine, initial_fuel - stop.fuel - stop_at(interpreter, stop.operation));
    return stop.fuel < 0;
}
