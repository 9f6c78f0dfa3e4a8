// `x`, which shows memory, and the `/NFU` after it, of which `print` takes the F.
#include <stdlib.h>

#include "tools/debugger/commands.h"

enum { UNITS_LIMIT = 1 << 16 };

static const char formats[] = "duxotcfas", units[] = "bhwg";

// What follows a slash: a count, then letters.
typedef struct {
    unsigned long count;
    char format, unit;
} Suffix;

static bool take_suffix(Session *session, const char **argument, bool is_for_memory,
                        Suffix *suffix) {
    const char *start = *argument;
    if (*start != '/')
        return true;
    char *next = (char *)start + 1;
    if (is_for_memory && *next >= '0' && *next <= '9')
        suffix->count = strtoul(next, &next, 10);
    for (; *next >= 'a' && *next <= 'z'; next++) {
        if (strchr(formats, *next) || (is_for_memory && *next == 'i'))
            suffix->format = *next;
        else if (is_for_memory && strchr(units, *next))
            suffix->unit = *next;
        else
            break;
    }
    *argument = next + strspn(next, " \t");
    if (next == start + 1 || (is_name_byte(*next) && *next != '$'))
        return session_refuse(session, "`%.*s` is not a format; `help x` lists them",
                              (int)MINIMUM(strcspn(start, " \t"), 40), start);
    return true;
}

bool examine_take_format(Session *session, const char **argument, char *format) {
    Suffix suffix = {0};
    bool is_valid = take_suffix(session, argument, false, &suffix);
    *format = suffix.format;
    return is_valid;
}

static ScalarType scalar_type_of(const ListingPosition *position) {
    static const ScalarType by_unit[] = {SCALAR_BYTE, SCALAR_HALF, SCALAR_WORD, SCALAR_DOUBLE};
    return by_unit[strchr(units, position->unit) - units];
}

// Shows at most `count` numbers, and gives how many.
static uint32_t examine_numbers(Session *session, uint32_t count) {
    ListingPosition *position = &session->position;
    Text *output = &session->output;
    Value unit = {STORAGE_MEMORY, .scalar = scalar_type_of(position)};
    uint32_t size = value_size(unit);
    count = MINIMUM(count, size < 4 ? 8 : 16 / size);
    for (uint32_t i = 0; i < count; i++, position->address += size) {
        size_t start = output->length;
        unit.address = position->address;
        value_show(session->machine, unit, (Style){.format = position->format}, output);
        if (i + 1 < count)
            text_pad(output, start, position->format == 'c' ? 9 : 2 * size + 4);
    }
    return count;
}

// Shows at most `count` units on a line, and gives their number.
static uint32_t examine_line(Session *session, uint32_t count) {
    ListingPosition *position = &session->position;
    Text *output = &session->output;
    uint32_t shown = 1;
    if (position->format == 'i') {
        session_show_instruction(session, position->address);
        position->address += 4;
        return shown;
    }
    value_show_address(session->machine, position->address, output);
    text_append(output, ":  ");
    if (position->format == 's')
        position->address +=
            value_show_string(session->machine, position->address, UINT32_MAX, true, output);
    else
        shown = examine_numbers(session, count);
    text_append_character(output, '\n');
    return shown;
}

// What a suffix leaves out is as it last was, unless that does not go with what it gives.
static void choose_format(ListingPosition *position, Suffix suffix) {
    if (suffix.format) {
        position->format = suffix.format;
        position->unit = suffix.format == 'c' ? 'b' : 'w';
    } else if (suffix.unit && (position->format == 's' || position->format == 'i')) {
        position->format = 'x';
    }
    if (suffix.unit)
        position->unit = suffix.unit;
}

bool command_examine(Session *session, const char *argument) {
    ListingPosition *position = &session->position;
    Suffix suffix = {.count = 1};
    if (!take_suffix(session, &argument, true, &suffix))
        return false;
    if (suffix.count == 0 || suffix.count > UNITS_LIMIT)
        return session_refuse(session, "`x` shows from 1 to %d units", UNITS_LIMIT);
    if (!*argument && !position->has_address)
        return session_refuse(session, "`%s` needs more after it", "x");
    const Term *term = *argument ? session_parse(session, &session->scratch, argument) : NULL;
    Evaluator evaluator = session_evaluator(session);
    if (*argument && (!term || !expression_address(&evaluator, term, &position->address)))
        return false;
    position->has_address = true;
    choose_format(position, suffix);
    for (uint32_t left = (uint32_t)suffix.count; left > 0; left -= examine_line(session, left))
        if (address_space_region(&session->machine->space, position->address) == REGION_NONE)
            return session_refuse(session, "there is no memory at 0x%08x", position->address);
    return true;
}
