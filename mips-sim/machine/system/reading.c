// The system calls that read the standard input. This is where SPIM and MARS differ most: SPIM
// makes do with whatever it finds, and MARS takes a whole line each time and stops on a bad one.
#include <ctype.h>
#include <stdlib.h>

#include "mips-sim/machine/system/services.h"

enum { LONGEST_NUMBER_LINE = 64 << 10 };

// Reads up to a newline, or `limit` bytes, and keeps the first `kept` of them in `machine->line`.
static bool read_bytes(Machine *machine, size_t limit, size_t kept) {
    char piece[SERVICE_PIECE];
    Text *line = &machine->line;
    text_truncate(line, 0);
    Effect effect = {.kind = EFFECT_READ_LINE, .buffer = piece, .awaited = limit};
    for (int64_t count; limit > 0; limit -= count, effect.awaited = 0) {
        effect.size = MINIMUM(limit, sizeof piece);
        if (!effect_perform(machine, &effect, &count))
            return false;
        if (count <= 0)
            break;
        text_append_bytes(line, piece, MINIMUM((size_t)count, kept - line->length));
        if (piece[count - 1] == '\n' || (size_t)count < effect.size)
            break;
    }
    return true;
}

static void drop_final(Text *line, char character) {
    if (line->length > 0 && line->bytes[line->length - 1] == character)
        text_truncate(line, line->length - 1);
}

bool service_read_line(Machine *machine, size_t wanted, bool *is_at_end) {
    if (!read_bytes(machine, SIZE_MAX, MAXIMUM(wanted, LONGEST_NUMBER_LINE) + sizeof "\r\n"))
        return false;
    *is_at_end = machine->line.length == 0;
    drop_final(&machine->line, '\n');
    drop_final(&machine->line, '\r');
    return true;
}

static const char *skip_blanks(const char *next) {
    while (*next == ' ' || (*next >= '\t' && *next <= '\r'))
        next++;
    return next;
}

// These two give the end of the number, or NULL if there is none or it is too large.

static const char *parse_integer(const char *next, uint32_t *value) {
    bool is_negative = *next == '-', fits = true;
    next += is_negative || *next == '+';
    const char *digits = next;
    uint64_t magnitude = 0;
    for (; isdigit((uint8_t)*next); next++) {
        magnitude = magnitude * 10 + (*next - '0');
        fits &= magnitude <= (uint64_t)INT32_MAX + is_negative;
    }
    *value = is_negative ? -magnitude : magnitude;
    return fits && next > digits ? next : NULL;
}

static const char *parse_real(const char *start, NumberKind kind, Registers *registers) {
    char *end;
    if (kind == NUMBER_FLOAT)
        registers_set_single(registers, FLOAT_RESULT, strtof(start, &end));
    else
        registers_set_double(registers, FLOAT_RESULT, strtod(start, &end));
    // Java lets a number end in the letter of its type.
    return end == start ? NULL : end + (*end && strchr("fFdD", *end));
}

bool service_parse_line(Machine *machine, NumberKind kind, IsaRegister integer_result) {
    static const char byte_order_mark[] = "\xef\xbb\xbf";
    Registers *registers = &machine->state.registers;
    const char *line = text_string(&machine->line);
    bool has_mark = *line == *byte_order_mark && strncmp(line, byte_order_mark, 3) == 0;
    const char *start = skip_blanks(line + (has_mark ? 3 : 0));
    const char *end = kind == NUMBER_INTEGER
                          ? parse_integer(start, &registers->general[integer_result])
                          : parse_real(start, kind, registers);
    return end && skip_blanks(end) == line + machine->line.length &&
           machine->line.length <= LONGEST_NUMBER_LINE;
}

static bool read_number(Machine *machine, NumberKind kind) {
    bool is_at_end;
    if (!service_read_line(machine, 0, &is_at_end))
        return false;
    Registers before = machine->state.registers;
    if (service_parse_line(machine, kind, ISA_V0))
        return true;
    if (service_is_mars(machine)) {
        machine->state.registers = before;
        return machine_fail(machine, is_at_end ? FAULT_END_OF_INPUT : FAULT_NOT_A_NUMBER, 0);
    }
    SystemState *system = &machine->state.system;
    if (!is_at_end)
        machine_tell(machine,
                     (Event){.kind = kind == NUMBER_INTEGER ? EVENT_BAD_INTEGER : EVENT_BAD_REAL});
    else if (!system->has_warned_of_end)
        machine_tell(machine, (Event){.kind = EVENT_END_OF_NUMBERS});
    system->has_warned_of_end |= is_at_end;
    return true;
}

bool service_read_int(Machine *machine) {
    return read_number(machine, NUMBER_INTEGER);
}

bool service_read_float(Machine *machine) {
    return read_number(machine, NUMBER_FLOAT);
}

bool service_read_double(Machine *machine) {
    return read_number(machine, NUMBER_DOUBLE);
}

// With the zero that every Text ends in.
static bool store_string(Machine *machine, uint32_t address) {
    return access_write(machine, address, text_string(&machine->line), machine->line.length + 1);
}

bool service_store_line(Machine *machine, uint32_t address, int32_t size) {
    if (size <= 0)
        return true;
    text_append_character(&machine->line, '\n');
    text_truncate(&machine->line, MINIMUM(machine->line.length, (size_t)size - 1));
    return store_string(machine, address);
}

static bool read_line_as_mars(Machine *machine, size_t wanted) {
    bool is_at_end;
    return service_read_line(machine, wanted, &is_at_end) &&
           (!is_at_end || machine_fail(machine, FAULT_END_OF_INPUT, 0));
}

bool service_read_string(Machine *machine) {
    uint32_t address = service_argument(machine, ISA_A0);
    int32_t size = (int32_t)service_argument(machine, ISA_A1);
    if (service_is_mars(machine))
        return read_line_as_mars(machine, MAXIMUM(size, 0)) &&
               service_store_line(machine, address, size);
    return size <= 0 || (read_bytes(machine, size - 1, size - 1) && store_string(machine, address));
}

bool service_read_char(Machine *machine) {
    if (!(service_is_mars(machine) ? read_line_as_mars(machine, 1) : read_bytes(machine, 1, 1)))
        return false;
    const Text *line = &machine->line;
    return service_give(machine, ISA_V0, line->length > 0 ? (uint8_t)line->bytes[0] : '\n');
}
