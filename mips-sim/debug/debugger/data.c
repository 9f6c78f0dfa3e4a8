// The commands that show and change values.
#include <stdlib.h>

#include "mips-sim/debug/debugger/commands.h"
#include "mips-sim/debug/register_file.h"
#include "mips-sim/debug/show.h"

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
        return session_refuse(session, _("`%.*s` is not a format; `help x` lists them"),
                              (int)MINIMUM(strcspn(start, " \t"), 40), start);
    return true;
}

static void show_named(Session *session, const char *name, Value value, char format) {
    text_format(&session->output, "%s = ", name);
    value_show(session->machine, value, (Style){.format = format}, &session->output);
    text_append_character(&session->output, '\n');
}

static bool evaluate(Session *session, const char *text, Value *value) {
    const Term *term = session_parse(session, &session->scratch, text);
    Evaluator evaluator = session_evaluator(session);
    return term && expression_evaluate(&evaluator, term, value);
}

bool command_print(Session *session, const char *argument) {
    Suffix suffix = {0};
    Value value;
    if (!take_suffix(session, &argument, false, &suffix))
        return false;
    if (!*argument)
        return session_refuse(session, _("`%s` needs more after it"), "print");
    if (!evaluate(session, argument, &value))
        return false;
    show_named(session, argument, value, suffix.format);
    return true;
}

bool command_display(Session *session, const char *argument) {
    Suffix suffix = {0};
    if (!take_suffix(session, &argument, false, &suffix))
        return false;
    if (!*argument) {
        FOR_EACH (display, &session->displays)
            session_show_display(session, display);
        return true;
    }
    const Term *term = session_parse(session, &session->arena, argument);
    Evaluator evaluator = session_evaluator(session);
    if (!term || !expression_check_names(&evaluator, term))
        return false;
    vector_push(&session->arena, &session->displays,
                (Display){++session->last_display, term, suffix.format});
    session_show_display(session, &vector_last(&session->displays));
    return true;
}

bool command_undisplay(Session *session, const char *argument) {
    uint32_t number, kept = 0, count = session->displays.count;
    if (!session_count(session, argument, 0, &number))
        return false;
    FOR_EACH (display, &session->displays)
        if (number != 0 && display->number != number)
            session->displays.items[kept++] = *display;
    session->displays.count = kept;
    return number == 0 || kept < count ||
           session_refuse(session, _("there is no display with the number %u"), number);
}

static bool fits(Value place, double number) {
    int bits = 8 * (int)value_size(place);
    return value_is_real(place) ||
           (number >= -(double)(INT64_C(1) << (bits - 1)) &&
            number < (double)(INT64_C(1) << bits) && number == (double)(int64_t)number);
}

static bool can_assign(Session *session, const char *name, Value place, double number) {
    const Machine *machine = session->machine;
    if (machine->state.ending)
        return session_refuse(
            session,
            _("the program has ended; `run` starts it again, and `reverse-step` goes back"));
    if (place.home == HOME_NONE || (place.home == HOME_REGISTER && place.address == ISA_ZERO))
        return session_refuse(session, _("`%.100s` cannot be changed"), name);
    if (value_is_aggregate(place))
        return session_refuse(session, _("`%.100s` has several parts; set one at a time"), name);
    if (!fits(place, number))
        return session_refuse(session, _("`%.100s` cannot hold %.10g"), name, number);
    uint64_t bits;
    if (!value_read(machine, place, &bits))
        return session_refuse(session, _("there is no memory at 0x%08x"), place.address);
    if (place.home == HOME_MEMORY &&
        region_is_text(address_space_region(&machine->space, place.address)) &&
        !machine->options.is_self_modifying)
        return session_refuse(session, _("the code can be changed only under `--self-modifying`"));
    uint32_t word = (uint32_t)value_bits_of(place, number);
    if (place.home == HOME_REGISTER && place.address == REGISTER_PC &&
        !machine_instruction_at(machine, word))
        return session_refuse(session, _("no instruction stands at 0x%08x"), word);
    return true;
}

static bool assign(Session *session, const char *name, const char *source) {
    Value place;
    double number;
    if (!evaluate(session, name, &place))
        return false;
    const Term *term = session_parse(session, &session->scratch, source);
    Evaluator evaluator = session_evaluator(session);
    if (!term || !expression_number(&evaluator, term, &number) ||
        !can_assign(session, name, place, number))
        return false;
    Edit edit = {0, place.home == HOME_REGISTER, place.address, value_size(place),
                 value_bits_of(place, number)};
    if (!timeline_edit(&session->timeline, edit))
        session_say(session, "%s",
                    _("The program's files stay as its later instructions left them; `run` starts "
                      "afresh."));
    session->frame = frame_at_level(session->machine, session->frame.level);
    return true;
}

static bool skip_word(const char **text, const char *word) {
    size_t length = strlen(word),
           blanks = strncmp(*text, word, length) == 0 ? strspn(*text + length, " \t") : 0;
    bool is_there = blanks > 0 && !strchr("=:[.", (*text)[length + blanks]);
    *text += is_there ? length + blanks : 0;
    return is_there;
}

bool command_set(Session *session, const char *argument) {
    if (skip_word(&argument, "trace-commands")) {
        session->echoes_commands = strcmp(argument, "on") == 0;
        return session->echoes_commands || strcmp(argument, "off") == 0 ||
               session_refuse(session, _("`%s` takes `%s`, not `%s`"), "trace-commands", "on|off",
                              argument);
    }
    if (!skip_word(&argument, "var"))
        skip_word(&argument, "variable");
    const char *sign = strchr(argument, '=');
    if (!sign)
        return session_refuse(session, _("`set` takes a place and a value, as in `set $t0 = 5`"));
    size_t length = sign - argument;
    while (length > 0 && strchr(": \t", argument[length - 1]))
        length--;
    return assign(session, arena_string(&session->scratch, argument, length), sign + 1);
}

static Cell cell_of(const Reading *reading) {
    static const Cell by_unit[] = {CELL_BYTE, CELL_HALF, CELL_WORD, CELL_DOUBLE};
    return by_unit[strchr(units, reading->unit) - units];
}

// Shows at most `count` units on a line, and gives their number.
static uint32_t examine_line(Session *session, uint32_t count) {
    Reading *reading = &session->reading;
    Text *output = &session->output;
    if (reading->format == 'i') {
        session_show_instruction(session, reading->address);
        reading->address += 4;
        return 1;
    }
    value_show_address(session->machine, reading->address, output);
    text_append(output, ":  ");
    Value unit = {HOME_MEMORY, .cell = cell_of(reading)};
    count = reading->format == 's'
                ? 1
                : MINIMUM(count, value_size(unit) < 4 ? 8 : 16 / value_size(unit));
    if (reading->format == 's')
        reading->address +=
            value_show_string(session->machine, reading->address, UINT32_MAX, true, output);
    for (uint32_t i = 0; i < count && reading->format != 's';
         i++, reading->address += value_size(unit)) {
        size_t start = output->length;
        unit.address = reading->address;
        value_show(session->machine, unit, (Style){.format = reading->format}, output);
        if (i + 1 < count)
            show_padding(output, start, reading->format == 'c' ? 9 : 2 * value_size(unit) + 4);
    }
    text_append_character(output, '\n');
    return count;
}

bool command_examine(Session *session, const char *argument) {
    Reading *reading = &session->reading;
    Suffix suffix = {.count = 1};
    if (!take_suffix(session, &argument, true, &suffix))
        return false;
    if (suffix.count == 0 || suffix.count > UNITS_LIMIT)
        return session_refuse(session, _("`x` shows from 1 to %d units"), UNITS_LIMIT);
    if (!*argument && !reading->has_address)
        return session_refuse(session, _("`%s` needs more after it"), "x");
    const Term *term = *argument ? session_parse(session, &session->scratch, argument) : NULL;
    Evaluator evaluator = session_evaluator(session);
    if (*argument && (!term || !expression_address(&evaluator, term, &reading->address)))
        return false;
    reading->has_address = true;
    reading->unit = suffix.unit
                        ?: suffix.format == 'c'          ? 'b'
                       : suffix.format || !reading->unit ? 'w'
                                                         : reading->unit;
    reading->format = suffix.format
                          ?: reading->format && !(suffix.unit && strchr("si", reading->format))
                             ? reading->format
                             : 'x';
    for (uint32_t left = (uint32_t)suffix.count; left > 0; left -= examine_line(session, left))
        if (address_space_region(&session->machine->space, reading->address) == REGION_NONE)
            return session_refuse(session, _("there is no memory at 0x%08x"), reading->address);
    return true;
}

static bool show_listed_registers(Session *session, const char *names) {
    while (*names) {
        names += *names == '$';
        size_t length = strcspn(names, " \t,");
        uint32_t number;
        if (!register_file_find(names, length, &number))
            return session_refuse(session, _("there is no register `%.100s`"),
                                  arena_string(&session->scratch, names, length));
        show_named(session, register_file_name(number), value_of_register(number), 0);
        names += length + strspn(names + length, " \t,");
    }
    return true;
}

static void show_register_cell(Session *session, uint32_t number) {
    uint32_t word = register_file_read(session->machine, number);
    char digits[4] = "";
    if (number < ISA_REGISTER_COUNT)
        snprintf(digits, sizeof digits, "$%u", number);
    text_format(&session->output, "%-3s %-5s %11d  0x%08x", digits, register_file_name(number),
                (int32_t)word, word);
}

static void show_register_row(Session *session, uint32_t left, uint32_t right) {
    show_register_cell(session, left);
    text_append(&session->output, "     ");
    show_register_cell(session, right);
    text_append_character(&session->output, '\n');
}

bool info_registers(Session *session, const char *argument) {
    if (*argument)
        return show_listed_registers(session, argument);
    for (uint32_t number = 0; number < ISA_REGISTER_COUNT / 2; number++)
        show_register_row(session, number, number + ISA_REGISTER_COUNT / 2);
    show_register_row(session, REGISTER_HI, REGISTER_LO);
    show_register_cell(session, REGISTER_PC);
    text_append_character(&session->output, '\n');
    return session->machine->kernel_code.count == 0 ||
           show_listed_registers(session, "status cause epc badvaddr");
}

bool info_float(Session *session, const char *argument) {
    (void)argument;
    for (uint32_t number = REGISTER_F0; number < REGISTER_HI; number++)
        show_named(session, register_file_name(number), value_of_register(number), 0);
    for (uint32_t flag = 0; flag < 8; flag++)
        text_format(&session->output, flag < 7 ? "$fcc%u = %u, " : "$fcc%u = %u\n", flag,
                    session->machine->state.registers.conditions[flag]);
    return true;
}
