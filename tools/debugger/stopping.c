// The commands that set breakpoints and watches, and look after them.
#include "tools/debugger/commands.h"

// Gives what comes before an `if`, and in `*condition` what follows it, or NULL.
static const char *split_at_if(Session *session, const char *argument, const char **condition) {
    *condition = NULL;
    for (const char *word = argument; (word = strstr(word, "if")); word += 2) {
        if ((word > argument && word[-1] != ' ' && word[-1] != '\t') || is_name_byte(word[2]))
            continue;
        *condition = word + 2;
        while (word > argument && (word[-1] == ' ' || word[-1] == '\t'))
            word--;
        return arena_string(&session->scratch, argument, word - argument);
    }
    return argument;
}

// A misspelt name is refused now, not when the program gets there.
static bool parse_condition(Session *session, const char *text, const Addresses *addresses,
                            const Term **condition) {
    *condition = text ? session_parse(session, &session->breakpoints.arena, text) : NULL;
    if (text && !*condition)
        return false;
    Evaluator evaluator = session_evaluator(session);
    if (addresses->count > 0)
        evaluator.frame = (Frame){.line = place_of(session->machine, addresses->items[0]).line,
                                  .routine = place_routine(session->machine, addresses->items[0])};
    return expression_check_names(&evaluator, *condition);
}

static bool set_breakpoint(Session *session, const char *argument, bool is_temporary) {
    const char *condition, *location = split_at_if(session, argument, &condition);
    Breakpoint point = {.is_temporary = is_temporary};
    if (!session_locate(session, &session->breakpoints.arena, location, &point.place,
                        &point.addresses) ||
        !parse_condition(session, condition, &point.addresses, &point.condition))
        return false;
    session_say(session, "Breakpoint %u at %s:%u",
                breakpoints_add(&session->breakpoints, point)->number, point.place.file,
                point.place.line);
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
    const char *condition_text, *text = split_at_if(session, argument, &condition_text);
    if (!*text)
        return session_refuse(session, "`%s` needs more after it", "watch");
    const Term *condition, *term = session_parse(session, &session->breakpoints.arena, text);
    Evaluator evaluator = session_evaluator(session);
    Value value;
    if (!term || !expression_evaluate(&evaluator, term, &value) ||
        !parse_condition(session, condition_text, &(Addresses){0}, &condition))
        return false;
    if (value.storage == STORAGE_NONE)
        return session_refuse(session, "`watch` takes a variable, a register or `*ADDRESS`; a "
                                       "test goes after it, as in `watch x if x > 9`");
    if (value_size(value) > WATCH_SIZE_LIMIT)
        return session_refuse(
            session, "`%.100s` has more than %d bytes; watch a part of it, as in `t[0]@1000`", text,
            WATCH_SIZE_LIMIT);
    Breakpoint *point =
        breakpoints_add_watch(&session->breakpoints, term->text, value, &session->frame);
    point->condition = condition;
    session_say(session, "Watchpoint %u on `%s`", point->number, term->text);
    return true;
}

// Reads a number from the start of the text. NULL after an error.
static Breakpoint *take_point(Session *session, const char **text) {
    size_t length = strcspn(*text, " \t,");
    uint32_t number;
    bool is_number = session_count(
        session, arena_string(&session->scratch, *text, length ?: strlen(*text)), 0, &number);
    *text += length + strspn(*text + length, " \t,");
    Breakpoint *point = is_number ? breakpoints_find(&session->breakpoints, number) : NULL;
    if (is_number && !point)
        session_refuse(session, "there is no breakpoint or watch with the number %u", number);
    return point;
}

bool command_condition(Session *session, const char *argument) {
    if (!*argument)
        return session_refuse(session, "`%s` needs more after it", "condition");
    Breakpoint *point = take_point(session, &argument);
    const Term *condition;
    if (!point ||
        !parse_condition(session, *argument ? argument : NULL, &point->addresses, &condition))
        return false;
    point->condition = condition;
    return true;
}

typedef enum { POINT_DELETE, POINT_ENABLE, POINT_DISABLE } PointAction;

static void apply(Session *session, Breakpoint *point, PointAction action) {
    if (action == POINT_DELETE)
        breakpoints_remove(&session->breakpoints, point);
    else
        breakpoints_enable(&session->breakpoints, point, action == POINT_ENABLE);
}

static bool apply_listed(Session *session, const char *numbers, PointAction action) {
    if (!*numbers)
        FOR_EACH_REVERSED (point, &session->breakpoints.points)
            apply(session, point, action);
    while (*numbers) {
        Breakpoint *point = take_point(session, &numbers);
        if (!point)
            return false;
        apply(session, point, action);
    }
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
    Place place;
    Addresses addresses;
    if (!session_locate(session, &session->scratch, argument, &place, &addresses))
        return false;
    uint32_t count = session->breakpoints.points.count;
    FOR_EACH_REVERSED (point, &session->breakpoints.points)
        if (!point->watch && point->place.line == place.line &&
            strcmp(point->place.file, place.file) == 0)
            breakpoints_remove(&session->breakpoints, point);
    return session->breakpoints.points.count < count ||
           session_refuse(session, "there is no breakpoint at %s:%u", place.file, place.line);
}

static void describe(Session *session, const Breakpoint *point) {
    Text *output = &session->output;
    text_format(output, "%-3u ", point->number);
    if (point->watch)
        text_format(output, "watch %s", point->watch->name);
    else
        text_format(output, "%s %s:%u", point->is_temporary ? "tbreak" : "break", point->place.file,
                    point->place.line);
    if (point->condition)
        text_format(output, " if %s", point->condition->text);
    if (!point->is_enabled)
        text_say(output, " (disabled)");
    if (point->hits > 0)
        text_format(output, PLURAL(session->context, " (%u stop)", " (%u stops)", point->hits),
                    (uint32_t)point->hits);
    text_append_character(output, '\n');
}

bool info_breakpoints(Session *session, const char *argument) {
    (void)argument;
    if (session->breakpoints.points.count == 0)
        session_say(session, "%s", _(session->context, "There is no breakpoint and no watch."));
    FOR_EACH (point, &session->breakpoints.points)
        describe(session, point);
    return true;
}
