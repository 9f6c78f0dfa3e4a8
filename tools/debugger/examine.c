// `x`, which shows memory, and the `/NFU` after it, of which `print` takes the F.
#include <stdlib.h>
#include <string.h>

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
    if (next == start + 1 || (is_word_byte(*next) && *next != '$'))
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

// Adds the rest of a line of numbers, at most `count` in all, and gives how many it has.
static uint32_t examine_more_numbers(Session *session, size_t start, uint32_t size,
                                     uint32_t count) {
    ListingPosition *position = &session->position;
    count = MINIMUM(count, size < 4 ? 8 : 16 / size);
    for (uint32_t i = 1; i < count; i++, position->address += size) {
        mlc_Value unit;
        bool exists = session_try(session, mlc_run_examine(session->run, position->address, size,
                                                           position->format, &unit));
        text_pad(&session->output, start, position->format == 'c' ? 9 : 2 * size + 4);
        start = session->output.length;
        text_append(&session->output, exists ? unit.value : "?");
    }
    return count;
}

// Shows at most `count` units on a line, and gives their number, which is 0 after an error.
static uint32_t examine_line(Session *session, uint32_t count) {
    ListingPosition *position = &session->position;
    if (position->format == 'i') {
        bool exists = session_show_instruction(session, position->address);
        position->address += exists ? 4 : 0;
        return exists;
    }
    uint32_t size = 1U << (strchr(units, position->unit) - units);
    mlc_Value unit;
    if (!session_accept(session, mlc_run_examine(session->run, position->address, size,
                                                 position->format, &unit)))
        return 0;
    text_format(&session->output, "%s:  ", unit.name);
    size_t start = session->output.length;
    text_append(&session->output, unit.value);
    position->address += unit.size;
    count = position->format == 's' ? 1 : examine_more_numbers(session, start, size, count);
    text_append_character(&session->output, '\n');
    return count;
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
    if (*argument &&
        !session_accept(session, mlc_run_evaluate_address(session->run, session->level, argument,
                                                          &position->address)))
        return false;
    position->has_address = true;
    choose_format(position, suffix);
    uint32_t shown = 1;
    for (uint32_t left = (uint32_t)suffix.count; left > 0 && shown > 0; left -= shown)
        shown = examine_line(session, left);
    return shown > 0;
}
