#include "mips-sim/machine/system/devices.h"

#include "mips-sim/machine/machine.h"

enum { KEYBOARD_CONTROL = 0, KEYBOARD_DATA = 4, DISPLAY_CONTROL = 8, DISPLAY_DATA = 12, END = 16 };
enum { READY = 1, INTERRUPTS = 2 };

// In instructions. Keys that interrupt come slowly enough for the program to run between two.
enum { POLLING_INTERVAL = 1000, KEY_INTERVAL = 5000, DISPLAY_DELAY = 100 };

bool devices_have(const Machine *machine, uint32_t address, uint32_t size) {
    uint32_t offset = address - machine->map->devices;
    return offset < END && size <= END - offset;
}

static bool look_for_key(Machine *machine) {
    Devices *devices = &machine->state.devices;
    uint64_t now = machine->state.instructions;
    if (devices->has_key || now < devices->next_look)
        return true;
    int64_t count;
    Effect effect = {.kind = EFFECT_READ_KEY, .buffer = &devices->key, .size = 1};
    if (!effect_perform(machine, &effect, &count))
        return false;
    devices->has_key = count > 0;
    if (devices->keyboard_interrupts || !devices->has_key)
        devices->next_look = now + (devices->keyboard_interrupts ? KEY_INTERVAL : POLLING_INTERVAL);
    if (devices->keyboard_interrupts && devices->has_key)
        exceptions_request(machine, INTERRUPT_KEYBOARD);
    return true;
}

static uint8_t control_byte(bool is_ready, bool interrupts) {
    return (is_ready ? READY : 0) | (interrupts ? INTERRUPTS : 0);
}

bool devices_read(Machine *machine, uint32_t address, uint8_t *bytes, uint32_t size) {
    Devices *devices = &machine->state.devices;
    uint32_t offset = address - machine->map->devices;
    stale_returns_note_change(machine);
    if (offset == KEYBOARD_CONTROL && !look_for_key(machine))
        return false;
    const uint8_t all[END] = {
        [KEYBOARD_CONTROL] = control_byte(devices->has_key, devices->keyboard_interrupts),
        [KEYBOARD_DATA] = devices->key,
        [DISPLAY_CONTROL] = control_byte(true, devices->display_interrupts),
    };
    memcpy(bytes, all + offset, size);
    if (offset == KEYBOARD_DATA) {
        devices->has_key = false;
        exceptions_withdraw(machine, INTERRUPT_KEYBOARD);
    }
    return true;
}

static void control_keyboard(Machine *machine, bool interrupts) {
    Devices *devices = &machine->state.devices;
    if (interrupts && !devices->keyboard_interrupts) {
        // The program may not be ready for a key at the very next instruction.
        devices->next_look = machine->state.instructions + KEY_INTERVAL;
        if (devices->has_key)
            exceptions_request(machine, INTERRUPT_KEYBOARD);
    } else if (!interrupts) {
        exceptions_withdraw(machine, INTERRUPT_KEYBOARD);
    }
    devices->keyboard_interrupts = interrupts;
}

static void restart_display(Machine *machine) {
    Devices *devices = &machine->state.devices;
    exceptions_withdraw(machine, INTERRUPT_DISPLAY);
    devices->display_due =
        devices->display_interrupts ? machine->state.instructions + DISPLAY_DELAY : 0;
}

bool devices_write(Machine *machine, uint32_t address, const uint8_t *bytes) {
    machine->state.coprocessor0.next_event = 0;
    switch (address - machine->map->devices) {
    case KEYBOARD_CONTROL: control_keyboard(machine, *bytes & INTERRUPTS); return true;
    case DISPLAY_CONTROL:
        machine->state.devices.display_interrupts = *bytes & INTERRUPTS;
        restart_display(machine);
        return true;
    case DISPLAY_DATA: restart_display(machine); return system_print(machine, bytes, 1);
    default: return true;
    }
}

uint64_t devices_update(Machine *machine) {
    Devices *devices = &machine->state.devices;
    uint64_t now = machine->state.instructions;
    if (devices->display_due && now >= devices->display_due) {
        devices->display_due = 0;
        exceptions_request(machine, INTERRUPT_DISPLAY);
    }
    uint64_t next = devices->display_due ?: NEVER;
    if (!devices->keyboard_interrupts)
        return next;
    if (!look_for_key(machine))
        exceptions_raise(machine, false, machine->state.registers.pc);
    uint64_t next_look = devices->next_look > now ? devices->next_look : now + KEY_INTERVAL;
    return MINIMUM(next, next_look);
}
