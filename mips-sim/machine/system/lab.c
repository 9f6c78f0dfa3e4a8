#include "mips-sim/machine/system/lab.h"

#include "mips-sim/machine/access.h"

// In instructions.
enum { COUNTER_PERIOD = 30, TAP_LENGTH = 200, LOOK_INTERVAL = 1000, PER_MILLISECOND = 1000 };
enum { MOST_MISSES = 64 };
enum { KEYS_IN_ROW = 4, ROW_BITS = 0x0f, FIRST_COLUMN = 0x10, INTERRUPT_BITS = 0xf0 };

static uint64_t clock_of(const Machine *machine) {
    return machine->state.instructions + machine->state.devices.lab.slept;
}

void lab_note_sleep(Lab *lab, uint32_t milliseconds) {
    lab->slept += (uint64_t)milliseconds * PER_MILLISECOND;
}

// From the run's script, else from the caller, else from the input. 0 if there is none for now.
static bool next_character(Machine *machine, Keypad *keypad, uint8_t *character) {
    const char *script = machine->options.keypad;
    if (script && script[keypad->script_position]) {
        *character = (uint8_t)script[keypad->script_position++];
        return true;
    }
    int64_t given;
    if (!effect_perform(machine, &(Effect){.kind = EFFECT_READ_KEYPAD}, &given))
        return false;
    *character = (uint8_t)given;
    return given || script ||
           effect_perform(machine, &(Effect){EFFECT_READ_KEY, .buffer = character, .size = 1},
                          NULL);
}

// -1 if it is no hexadecimal digit.
static int key_named(uint8_t character) {
    uint8_t letter = character | ('a' - 'A');
    return character >= '0' && character <= '9' ? character - '0'
           : letter >= 'a' && letter <= 'f'     ? letter - 'a' + 10
                                                : -1;
}

static void press(Machine *machine, Lab *lab, int key) {
    Keypad *keypad = &lab->keypad;
    *keypad = (Keypad){.is_down = true,
                       .is_held = keypad->holds_next,
                       .key = (uint8_t)key,
                       .script_position = keypad->script_position};
    if (lab->row & INTERRUPT_BITS)
        exceptions_request(machine, INTERRUPT_LAB_KEY);
}

// A key is up for a while before the next goes down, so that the program can tell them apart.
static bool move_keys(Machine *machine, Lab *lab) {
    Keypad *keypad = &lab->keypad;
    if (keypad->is_down && !keypad->was_seen && keypad->misses < MOST_MISSES) {
        keypad->misses++;
        return true;
    }
    if (clock_of(machine) < keypad->next_change)
        return true;
    keypad->next_change = clock_of(machine) + LOOK_INTERVAL;
    if (keypad->is_down && !keypad->is_held) {
        keypad->is_down = false;
        return true;
    }
    uint8_t character;
    do {
        if (!next_character(machine, keypad, &character))
            return false;
        keypad->holds_next |= character == '+';
    } while (character == '+');
    if (key_named(character) >= 0)
        press(machine, lab, key_named(character));
    else if (character)
        keypad->is_down = false;
    else if (machine->options.keypad) // only the input is slow to ask, and a user may be stepping
        keypad->next_change = 0;
    return true;
}

static uint8_t key_code(const Lab *lab) {
    uint32_t row = 1U << lab->keypad.key / KEYS_IN_ROW;
    bool is_found = lab->keypad.is_down && (lab->row & ROW_BITS) == row;
    return is_found ? row | FIRST_COLUMN << lab->keypad.key % KEYS_IN_ROW : 0;
}

bool lab_prepare_read(Machine *machine, uint32_t offset, uint32_t size) {
    Lab *lab = &machine->state.devices.lab;
    if (!lab->has_keypad || offset > LAB_KEY_CODE || LAB_KEY_CODE - offset >= size)
        return true;
    stale_returns_note_change(machine);
    if (!move_keys(machine, lab))
        return false;
    uint8_t code = key_code(lab);
    if (code && !lab->keypad.was_seen) {
        lab->keypad.was_seen = true;
        lab->keypad.next_change = clock_of(machine) + TAP_LENGTH;
    }
    return access_copy_in(machine, machine->map->devices + LAB_KEY_CODE, &code, 1);
}

static void set_digit(Machine *machine, Lab *lab, uint8_t *digit, uint8_t segments) {
    if (*digit == segments)
        return;
    *digit = segments;
    if (machine->options.reports_digits)
        effect_perform(machine,
                       &(Effect){EFFECT_TELL, .flags = STREAM_DIGITS, .bytes = lab->digits,
                                 .size = sizeof lab->digits},
                       NULL);
}

// The lab is MARS's, where a program starts with interrupts enabled.
static void switch_interrupt(Machine *machine, Interrupt interrupt, bool was_on, bool is_on) {
    if (was_on && !is_on)
        exceptions_withdraw(machine, interrupt);
    if (is_on && !was_on && machine->image->dialect == DIALECT_SPIM)
        exceptions_enable(machine);
    if (is_on != was_on)
        machine->state.coprocessor0.next_event = 0;
}

void lab_note_write(Machine *machine, uint32_t offset, uint8_t byte) {
    Lab *lab = &machine->state.devices.lab;
    switch (offset) {
    case LAB_LEFT_DIGIT: set_digit(machine, lab, &lab->digits[0], byte); break;
    case LAB_RIGHT_DIGIT: set_digit(machine, lab, &lab->digits[1], byte); break;
    case LAB_ROW:
        switch_interrupt(machine, INTERRUPT_LAB_KEY, lab->row & INTERRUPT_BITS,
                         byte & INTERRUPT_BITS);
        if (!lab->has_keypad && byte & INTERRUPT_BITS) // the program may not be ready at once
            lab->keypad.next_change = clock_of(machine) + LOOK_INTERVAL;
        lab->has_keypad = true;
        lab->row = byte;
        break;
    case LAB_COUNTER:
        switch_interrupt(machine, INTERRUPT_LAB_COUNTER, lab->is_counting, byte);
        lab->is_counting = byte;
        lab->counter_due = byte ? lab->counter_due : 0;
        break;
    default: return;
    }
    lab->is_used = true;
}

// The count starts again after the handler, so that a long handler cannot starve the program.
static uint64_t update_counter(Machine *machine, Lab *lab) {
    uint64_t now = machine->state.instructions;
    if (lab->counter_due && now >= lab->counter_due) {
        lab->counter_due = 0;
        exceptions_request(machine, INTERRUPT_LAB_COUNTER);
    } else if (!lab->counter_due && !exceptions_is_busy_with(machine, INTERRUPT_LAB_COUNTER)) {
        lab->counter_due = now + COUNTER_PERIOD;
    }
    return lab->counter_due ?: NEVER;
}

static uint64_t update_keypad(Machine *machine, Lab *lab) {
    if (exceptions_is_busy_with(machine, INTERRUPT_LAB_KEY))
        return NEVER;
    if (!move_keys(machine, lab))
        exceptions_raise(machine, false, machine->state.registers.pc);
    return machine->state.instructions + LOOK_INTERVAL;
}

uint64_t lab_update(Machine *machine) {
    Lab *lab = &machine->state.devices.lab;
    uint64_t counter = lab->is_counting ? update_counter(machine, lab) : NEVER;
    uint64_t keypad = lab->row & INTERRUPT_BITS ? update_keypad(machine, lab) : NEVER;
    return MINIMUM(counter, keypad);
}
