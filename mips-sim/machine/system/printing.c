// The system calls that print.
#include <math.h>

#include "base/host/host.h"
#include "base/java_numbers.h"
#include "mips-sim/machine/system/services.h"

bool system_print(Machine *machine, const void *bytes, size_t size) {
    Effect effect = {.kind = EFFECT_WRITE, .descriptor = HOST_OUTPUT, .bytes = bytes, .size = size};
    return effect_perform(machine, &effect, NULL);
}

static Text *start_text(Machine *machine) {
    text_truncate(&machine->line, 0);
    return &machine->line;
}

static bool print_text(Machine *machine) {
    return system_print(machine, machine->line.bytes, machine->line.length);
}

bool service_print_integer_in(Machine *machine, IsaRegister number) {
    text_append_integer(start_text(machine), (int32_t)service_argument(machine, number));
    return print_text(machine);
}

bool service_print_int(Machine *machine) {
    return service_print_integer_in(machine, ISA_A0);
}

bool service_print_unsigned(Machine *machine) {
    text_append_integer(start_text(machine), service_argument(machine, ISA_A0));
    return print_text(machine);
}

bool service_print_hex(Machine *machine) {
    text_format(start_text(machine), "0x%08x", service_argument(machine, ISA_A0));
    return print_text(machine);
}

bool service_print_binary(Machine *machine) {
    Text *text = start_text(machine);
    for (uint32_t bit = 32; bit-- > 0;)
        text_append_character(text, service_argument(machine, ISA_A0) >> bit & 1 ? '1' : '0');
    return print_text(machine);
}

// C would show the sign of a NaN.
static double without_negative_nan(double value) {
    return isnan(value) ? NAN : value;
}

bool service_print_float(Machine *machine) {
    float value = registers_single(&machine->state.registers, FLOAT_ARGUMENT);
    if (service_is_mars(machine))
        java_format_float(start_text(machine), value);
    else
        text_format(start_text(machine), "%.8f", without_negative_nan(value));
    return print_text(machine);
}

bool service_print_double(Machine *machine) {
    double value = registers_double(&machine->state.registers, FLOAT_ARGUMENT);
    if (service_is_mars(machine))
        java_format_double(start_text(machine), value);
    else
        text_format(start_text(machine), "%.18g", without_negative_nan(value));
    return print_text(machine);
}

bool service_print_char(Machine *machine) {
    uint8_t byte = service_argument(machine, ISA_A0);
    return system_print(machine, &byte, 1);
}

bool service_write_memory(Machine *machine, int32_t descriptor, uint32_t address, uint32_t size,
                          int64_t *written) {
    uint8_t piece[SERVICE_PIECE];
    Effect effect = {.kind = EFFECT_WRITE, .descriptor = descriptor, .bytes = piece};
    int64_t count;
    *written = 0;
    do {
        effect.size = MINIMUM(size - *written, SERVICE_PIECE);
        if (!access_copy_out(machine, address + *written, piece, effect.size) ||
            !effect_perform(machine, &effect, &count))
            return false;
        *written = count < 0 ? count : *written + count;
    } while (count == SERVICE_PIECE && *written < size);
    return true;
}

bool service_print_string_at(Machine *machine, IsaRegister number) {
    uint32_t address = service_argument(machine, number), length;
    int64_t written;
    return access_string_length(machine, address, &length) &&
           service_write_memory(machine, HOST_OUTPUT, address, length, &written);
}

bool service_print_string(Machine *machine) {
    return service_print_string_at(machine, ISA_A0);
}
