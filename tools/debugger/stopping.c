// The commands that set breakpoints and watches, and look after them.
#include <string.h>

#include "tools/debugger/commands.h"

// Gives what comes before an `if`, and in `*condition` what follows it, or NULL.
static const char *split_at_if(Session *session, const char *argument, const char **condition) {
    *condition = NULL;
    for (const char *word = argument; (word = strstr(word, "if")); word += 2) {
        if ((word > argument && word[-1] != ' ' && word[-1] != '\t') || is_word_byte(word[2]))
            continue;
        *condition = word + 2;
        while (word > argument && (word[-1] == ' ' || word[-1] == '\t'))
            word--;
        return arena_string(&session->scratch, argument, word - argument);
    }
    return argument;
}

static bool set_breakpoint(Session *session, const char *argument, bool is_temporary) {
    mlc_Breakpoint wanted = {.level = session->level, .is_temporary = is_temporary};
    wanted.place = split_at_if(session, argument, &wanted.condition);
    mlc_Point point;
    if (!session_accept(session, mlc_run_break(session->run, &wanted, &point)))
        return false;
    session_say(session, "Breakpoint %u at %s:%u", point.number, point.place.file,
                point.place.start.line);
    return true;
}

bool command_break(Session *session, const char *argument) {
    return set_breakpoint(session, argument, false);
}

bool command_tbreak(Session *session, const char *argument) {
    return set_breakpoint(session, argument, true);
}

bool command_watch(Session *session, const char *argument) {
    // gdb needs `-l` to watch the place that an expression names now, which is all we do.
    if (strncmp(argument, "-l ", 3) == 0 || strncmp(argument, "-location ", 10) == 0)
        argument = strchr(argument, ' ') + 1;
    const char *condition, *text = split_at_if(session, argument, &condition);
    mlc_Point point;
    if (!*text)
        return session_refuse(session, "`%s` needs more after it", "watch");
    if (!session_accept(session,
                        mlc_run_watch(session->run, session->level, text, condition, &point)))
        return false;
    session_say(session, "Watchpoint %u on `%s`", point.number, point.watched);
    return true;
}

// Reads a number from the start of the text. False after an error.
static bool take_number(Session *session, const char **text, uint32_t *number) {
    size_t length = strcspn(*text, " \t,");
    const char *word = arena_string(&session->scratch, *text, length ?: strlen(*text));
    *text += length + strspn(*text + length, " \t,");
    return session_count(session, word, 0, number);
}

bool command_condition(Session *session, const char *argument) {
    uint32_t number;
    if (!*argument)
        return session_refuse(session, "`%s` needs more after it", "condition");
    return take_number(session, &argument, &number) &&
           session_accept(session, mlc_run_set_condition(session->run, session->level, number,
                                                         *argument ? argument : NULL));
}

typedef enum { POINT_DELETE, POINT_ENABLE, POINT_DISABLE } PointAction;

static bool apply(Session *session, uint32_t number, PointAction action) {
    return session_accept(session,
                          action == POINT_DELETE
                              ? mlc_run_remove_point(session->run, number)
                              : mlc_run_enable_point(session->run, number, action == POINT_ENABLE));
}

static mlc_Points all_points(Session *session) {
    mlc_Points points;
    session_try(session, mlc_run_points(session->run, &points));
    return points;
}

// To the breakpoints on a line, or to every point if `place` is NULL. Gives their number.
static uint32_t apply_at(Session *session, const mlc_Range *place, PointAction action) {
    VECTOR(uint32_t) numbers = {0};
    mlc_Points points = all_points(session);
    for (size_t i = 0; i < points.count; i++) {
        const mlc_Point *point = &points.items[i];
        if (!place || (!point->watched && point->place.start.line == place->start.line &&
                       strcmp(point->place.file, place->file) == 0))
            vector_push(&session->scratch, &numbers, point->number);
    }
    FOR_EACH (number, &numbers)
        apply(session, *number, action);
    return numbers.count;
}

static bool apply_listed(Session *session, const char *numbers, PointAction action) {
    if (!*numbers)
        apply_at(session, NULL, action);
    for (uint32_t number; *numbers;)
        if (!take_number(session, &numbers, &number) || !apply(session, number, action))
            return false;
    return true;
}

bool command_delete(Session *session, const char *argument) {
    return apply_listed(session, argument, POINT_DELETE);
}

bool command_enable(Session *session, const char *argument) {
    return apply_listed(session, argument, POINT_ENABLE);
}

bool command_disable(Session *session, const char *argument) {
    return apply_listed(session, argument, POINT_DISABLE);
}

bool command_clear(Session *session, const char *argument) {
    mlc_Location location;
    if (!session_accept(session,
                        mlc_run_locate(session->run, session->level, argument, true, &location)))
        return false;
    mlc_Range place = location.place;
    place.file = session_keep(session, place.file);
    return apply_at(session, &place, POINT_DELETE) > 0 ||
           session_refuse(session, "there is no breakpoint at %s:%u", place.file, place.start.line);
}

static void describe(Session *session, const mlc_Point *point) {
    Text *output = &session->output;
    text_format(output, "%-3u ", point->number);
    if (point->watched)
        text_format(output, "watch %s", point->watched);
    else
        text_format(output, "%s %s:%u", point->is_temporary ? "tbreak" : "break", point->place.file,
                    point->place.start.line);
    if (point->condition)
        text_format(output, " if %s", point->condition);
    if (!point->is_enabled)
        text_say(output, " (disabled)");
    if (point->hits > 0)
        text_format(output, PLURAL(session->context, " (%u stop)", " (%u stops)", point->hits),
                    (uint32_t)point->hits);
    text_append_character(output, '\n');
}

bool info_breakpoints(Session *session, const char *argument) {
    (void)argument;
    mlc_Points points = all_points(session);
    if (points.count == 0)
        session_say(session, "There is no breakpoint and no watch.");
    for (size_t i = 0; i < points.count; i++)
        describe(session, &points.items[i]);
    return true;
}
