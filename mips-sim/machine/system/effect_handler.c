#include "mips-sim/machine/system/effect_handler.h"

#include "mips-sim/machine/machine.h"

bool effect_check_result(Machine *machine, int64_t result) {
    switch (result) {
    case IO_TIMED_OUT: return machine_fail(machine, FAULT_TIME_LIMIT, 0);
    case IO_OUTPUT_LIMIT: return machine_fail(machine, FAULT_OUTPUT_LIMIT, 0);
    case IO_BROKEN: return machine_fail(machine, FAULT_BROKEN_OUTPUT, 0);
    case IO_PENDING: machine->is_waiting = true; return false;
    default: return true;
    }
}

bool effect_perform(Machine *machine, const Effect *effect, int64_t *result) {
    if (effect->kind != EFFECT_WRITE)
        stale_returns_note_change(machine);
    int64_t outcome = machine->effect_handler.perform(machine->effect_handler.context, effect);
    if (result)
        *result = outcome;
    return effect_check_result(machine, outcome);
}
