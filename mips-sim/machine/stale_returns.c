#include "mips-sim/machine/stale_returns.h"

#include "mips-sim/machine/access.h"

enum { LONGEST_LOOP_CHECK = 1 << 20, COUNT_THAT_WARNS = 1000 };

// An interrupt could break the loop.
static bool expects_event(const Machine *machine) {
    return machine->state.coprocessor0.next_event != NEVER;
}

bool stale_returns_note(Machine *machine, uint32_t target) {
    uint32_t site;
    if (!machine_call_before(machine, target, &site))
        return true;
    StaleReturns *stale = &machine->state.stale_returns;
    Registers now = machine->state.registers;
    now.general[REGISTER_SINK] = 0;
    size_t depth = call_stack_depth(&machine->calls);
    bool is_same =
        stale->count > 0 && !memcmp(&now, &stale->registers, sizeof now) && !expects_event(machine);
    bool is_endless = is_same && machine_is_checking_loop(machine);
    stale->count++;
    stale->registers = now;
    stale->depth = depth;
    stale->check_end = 0;
    if (is_endless)
        return machine_fail(machine, FAULT_ENDLESS_RETURN, target);
    // Checking for an endless loop is slow, so each check that fails delays the next one more.
    if (is_same && stale->count >= stale->next_check) {
        stale->check_end = machine->state.instructions + LONGEST_LOOP_CHECK;
        stale->next_check = 2 * stale->count;
    }
    if (stale->count == COUNT_THAT_WARNS)
        machine_tell(machine, (Event){.kind = EVENT_STALE_RETURNS});
    return true;
}

void stale_returns_note_change(Machine *machine) {
    machine->state.stale_returns.check_end = 0;
}

void stale_returns_note_write(Machine *machine, uint32_t address, const void *bytes,
                              uint32_t size) {
    for (uint32_t i = 0; i < size && machine_is_checking_loop(machine); i++)
        if (address_space_peek(&machine->space, address + i) != ((const uint8_t *)bytes)[i])
            stale_returns_note_change(machine);
}
