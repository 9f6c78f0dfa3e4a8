// The commands that look at the calls, and choose one of them.
#include <string.h>

#include "tools/debugger/commands.h"

enum { NEWEST_SHOWN = 30, OLDEST_SHOWN = 5, FRAMES_LIMIT = 100000 };

static void show_frames(Session *session, uint32_t first, uint32_t count) {
    mlc_Frames frames;
    session_try(session, mlc_run_frames(session->run, first, count, &frames, NULL));
    for (uint32_t i = 0; i < frames.count; i++)
        session_say(session, "#%-2u %s at %s:%u", first + i, frames.items[i].call,
                    frames.items[i].place.file, frames.items[i].place.start.line);
}

bool command_backtrace(Session *session, const char *argument) {
    uint32_t newest, total = session_frame_count(session);
    if (!session_count(session, argument, NEWEST_SHOWN, &newest))
        return false;
    newest = MINIMUM(MINIMUM(newest, FRAMES_LIMIT), total);
    uint32_t oldest = *argument ? 0 : MINIMUM(OLDEST_SHOWN, total - newest);
    size_t hidden = total - newest - oldest;
    show_frames(session, 0, newest);
    if (hidden > 0)
        session_say(session,
                    PLURAL(session->context, "... %zu more call", "... %zu more calls", hidden),
                    hidden);
    if (oldest > 0)
        show_frames(session, total - oldest, oldest);
    return true;
}

static void select_level(Session *session, uint32_t level) {
    session->level = level;
    session->position.file = NULL;
    show_frames(session, level, 1);
    session_show_line(session, session_frame(session).pc);
}

bool command_up(Session *session, const char *argument) {
    uint32_t count, above = session_frame_count(session) - 1 - session->level;
    if (!session_count(session, argument, 1, &count))
        return false;
    if (above == 0)
        return session_refuse(session, "this is the outermost frame");
    select_level(session, session->level + MINIMUM(count, above));
    return true;
}

bool command_down(Session *session, const char *argument) {
    uint32_t count;
    if (!session_count(session, argument, 1, &count))
        return false;
    if (session->level == 0)
        return session_refuse(session, "this is the innermost frame");
    select_level(session, session->level - MINIMUM(count, session->level));
    return true;
}

bool command_frame(Session *session, const char *argument) {
    uint32_t level = 0;
    if (strcmp(argument, "0") != 0 && !session_count(session, argument, session->level, &level))
        return false;
    if (level >= session_frame_count(session))
        return session_refuse(session, "there is no frame %u", level);
    select_level(session, level);
    frame_picture_draw(session);
    return true;
}

static bool show_variables(Session *session, bool shows_locals) {
    if (!session_frame(session).has_variables)
        return session_refuse(session,
                              "this code has no variables; see `info registers` and `frame`");
    mlc_Values variables;
    session_try(session, mlc_run_variables(session->run, session->level, &variables));
    size_t start = session->output.length;
    for (size_t i = 0; i < variables.count; i++)
        if (shows_locals || variables.items[i].is_parameter)
            text_format(&session->output, "%s = %s\n", variables.items[i].name,
                        variables.items[i].value);
    if (session->output.length == start)
        session_say(session, "There are none here.");
    return true;
}

bool info_locals(Session *session, const char *argument) {
    (void)argument;
    return show_variables(session, true);
}

bool info_args(Session *session, const char *argument) {
    (void)argument;
    return show_variables(session, false);
}
