// The commands that show and change values.
#include <string.h>

#include "tools/debugger/commands.h"

bool command_print(Session *session, const char *argument) {
    char format;
    mlc_Value value;
    if (!examine_take_format(session, &argument, &format))
        return false;
    if (!*argument)
        return session_refuse(session, "`%s` needs more after it", "print");
    if (!session_accept(session,
                        mlc_run_evaluate(session->run, session->level, argument, format, &value)))
        return false;
    text_format(&session->output, "%s = %s\n", argument, value.value);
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
    if (!session_accept(session, mlc_run_check_expression(session->run, session->level, argument)))
        return false;
    vector_push(&session->arena, &session->displays,
                (AutoDisplay){++session->last_display,
                              arena_format(&session->arena, "%s", argument), format});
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

static bool assign(Session *session, const char *target, const char *value) {
    bool has_files_ahead = mlc_run_history(session->run).has_files_ahead;
    if (!session_accept(session, mlc_run_assign(session->run, session->level, target, value)))
        return false;
    if (has_files_ahead)
        session_say(session, "The program's files stay as its later instructions left them; `run` "
                             "starts afresh.");
    uint32_t outermost = session_frame_count(session) - 1;
    session->level = MINIMUM(session->level, outermost);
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
