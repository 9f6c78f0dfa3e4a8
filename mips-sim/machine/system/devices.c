#include "mips-sim/machine/system/devices.h"

#include <stdio.h>

#include "mips-sim/machine/machine.h"
#include "mips-sim/machine/meaning.h"

enum { KEYBOARD_CONTROL = 0, KEYBOARD_DATA = 4, DISPLAY_CONTROL = 8, DISPLAY_DATA = 12, END = 16 };
enum { READY = 1, INTERRUPTS = 2 };
enum { MOVE_CURSOR = 7, CLEAR = 12 };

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

static bool is_display_ready(const Machine *machine) {
    return machine->state.instructions > machine->state.devices.display_ready;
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
        [DISPLAY_CONTROL] = control_byte(is_display_ready(machine), devices->display_interrupts),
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
    uint64_t due = is_display_ready(machine) ? machine->state.instructions + DISPLAY_DELAY
                                             : devices->display_ready;
    devices->display_due = devices->display_interrupts ? due : 0;
}

// The two commands are printed as a terminal's, whose rows and columns count from 1.
static bool print_on_display(Machine *machine, uint32_t word) {
    char text[sizeof "\033[4096;4096H"] = {(char)word};
    int length = 1;
    if (text[0] == CLEAR)
        length = snprintf(text, sizeof text, "\033[H\033[2J");
    else if (text[0] == MOVE_CURSOR)
        length =
            snprintf(text, sizeof text, "\033[%u;%uH", (word >> 8 & 0xfff) + 1, (word >> 20) + 1);
    return system_print(machine, text, (size_t)length);
}

static void warn_once(Machine *machine, bool *has_warned, Event event) {
    if (!*has_warned)
        machine_tell(machine, event);
    *has_warned = true;
}

static bool write_to_display(Machine *machine, uint32_t word) {
    Devices *devices = &machine->state.devices;
    if (!is_display_ready(machine)) {
        warn_once(machine, &devices->has_warned_of_loss, (Event){.kind = EVENT_BUSY_DISPLAY});
        return true;
    }
    if (machine->options.display_delay)
        devices->display_ready = machine->state.instructions + machine->options.display_delay;
    restart_display(machine);
    return print_on_display(machine, word);
}

bool devices_write(Machine *machine, uint32_t address, const uint8_t *bytes, uint32_t size) {
    machine->state.coprocessor0.next_event = 0;
    switch (address - machine->map->devices) {
    case KEYBOARD_CONTROL: control_keyboard(machine, *bytes & INTERRUPTS); return true;
    case DISPLAY_CONTROL:
        machine->state.devices.display_interrupts = *bytes & INTERRUPTS;
        restart_display(machine);
        return true;
    case DISPLAY_DATA: return write_to_display(machine, (uint32_t)bytes_get(bytes, size));
    default: return true;
    }
}

void devices_note_write(Machine *machine, uint32_t address, uint8_t first_byte) {
    if (!range_has(machine->space.regions[REGION_DEVICES], address) ||
        machine->options.has_bitmap_over_devices)
        return;
    uint32_t offset = address - machine->map->devices;
    if (offset < LAB_END)
        lab_note_write(machine, offset, first_byte);
    else
        warn_once(machine, &machine->state.devices.has_warned_of_absence,
                  (Event){EVENT_NO_DEVICE, .address = address});
}

uint64_t devices_update(Machine *machine) {
    Devices *devices = &machine->state.devices;
    uint64_t now = machine->state.instructions;
    if (devices->display_due && now >= devices->display_due) {
        devices->display_due = 0;
        exceptions_request(machine, INTERRUPT_DISPLAY);
    }
    uint64_t lab_due = lab_update(machine), next = MINIMUM(devices->display_due ?: NEVER, lab_due);
    if (!devices->keyboard_interrupts)
        return next;
    if (!look_for_key(machine))
        exceptions_raise(machine, false, machine->state.registers.pc);
    uint64_t next_look = devices->next_look > now ? devices->next_look : now + KEY_INTERVAL;
    return MINIMUM(next, next_look);
}
