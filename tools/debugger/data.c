// The commands that show and change values.
#include "mips-sim/debug/register_file.h"
#include "tools/debugger/commands.h"

static bool evaluate(Session *session, const char *text, Value *value) {
    const Term *term = session_parse(session, &session->scratch, text);
    Evaluator evaluator = session_evaluator(session);
    return term && expression_evaluate(&evaluator, term, value);
}

bool command_print(Session *session, const char *argument) {
    char format;
    Value value;
    if (!examine_take_format(session, &argument, &format))
        return false;
    if (!*argument)
        return session_refuse(session, "`%s` needs more after it", "print");
    if (!evaluate(session, argument, &value))
        return false;
    session_show_value(session, argument, value, format);
    return true;
}

bool command_display(Session *session, const char *argument) {
    char format;
    if (!examine_take_format(session, &argument, &format))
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
                (Display){++session->last_display, term, format});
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
           session_refuse(session, "there is no display with the number %u", number);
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
            session, "the program has ended; `run` starts it again, and `reverse-step` goes back");
    if (place.storage == STORAGE_NONE ||
        (place.storage == STORAGE_REGISTER && place.address == ISA_ZERO))
        return session_refuse(session, "`%.100s` cannot be changed", name);
    if (value_is_aggregate(place))
        return session_refuse(session, "`%.100s` has several parts; set one at a time", name);
    if (!fits(place, number))
        return session_refuse(session, "`%.100s` cannot hold %.10g", name, number);
    uint64_t bits;
    if (!value_read(machine, place, &bits))
        return session_refuse(session, "there is no memory at 0x%08x", place.address);
    if (place.storage == STORAGE_MEMORY &&
        region_is_text(address_space_region(&machine->space, place.address)) &&
        !machine->options.is_self_modifying)
        return session_refuse(session, "the code can be changed only under `--self-modifying`");
    uint32_t word = (uint32_t)value_bits_of(place, number);
    if (place.storage == STORAGE_REGISTER && place.address == REGISTER_PC &&
        !machine_instruction_at(machine, word))
        return session_refuse(session, "no instruction stands at 0x%08x", word);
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
    Edit edit = {0, place.storage == STORAGE_REGISTER, place.address, value_size(place),
                 value_bits_of(place, number)};
    if (!timeline_edit(&session->timeline, edit))
        session_say(session, "%s",
                    _(session->context,
                      "The program's files stay as its later instructions left them; `run` starts "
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
               session_refuse(session, "`%s` takes `%s`, not `%s`", "trace-commands", "on|off",
                              argument);
    }
    if (!skip_word(&argument, "var"))
        skip_word(&argument, "variable");
    const char *sign = strchr(argument, '=');
    if (!sign)
        return session_refuse(session, "`set` takes a place and a value, as in `set $t0 = 5`");
    size_t length = sign - argument;
    while (length > 0 && strchr(": \t", argument[length - 1]))
        length--;
    return assign(session, arena_string(&session->scratch, argument, length), sign + 1);
}
