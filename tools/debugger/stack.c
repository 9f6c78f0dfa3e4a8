// The commands that look at the calls, and choose one of them.
#include "mips-sim/debug/show.h"
#include "tools/debugger/commands.h"

enum { NEWEST_SHOWN = 30, OLDEST_SHOWN = 5, FRAMES_LIMIT = 100000 };

static void show_frame(Session *session, const Frame *frame) {
    Place place = place_of(session->machine, frame->pc);
    Text routine = {.context = session->context};
    frame_describe(session->machine, frame, &routine);
    session_say(session, "#%-2u %s at %s:%u", frame->level, text_string(&routine), place.file,
                place.line);
    text_release(&routine);
}

bool command_backtrace(Session *session, const char *argument) {
    uint32_t newest;
    if (!session_count(session, argument, NEWEST_SHOWN, &newest))
        return false;
    newest = MINIMUM(newest, FRAMES_LIMIT);
    uint32_t oldest = *argument ? 0 : OLDEST_SHOWN;
    Frame frame = frame_innermost(session->machine);
    do {
        size_t left = frame.depth + 1;
        if (frame.level < newest || left <= oldest)
            show_frame(session, &frame);
        else if (frame.level == newest)
            session_say(
                session,
                PLURAL(session->context, "... %zu more call", "... %zu more calls", left - oldest),
                left - oldest);
    } while (frame_go_out(session->machine, &frame));
    return true;
}

static void select_level(Session *session, uint32_t level) {
    session->frame = frame_at_level(session->machine, level);
    session->position.line = (Place){0};
    show_frame(session, &session->frame);
    session_show_line(session, session->frame.pc);
}

bool command_up(Session *session, const char *argument) {
    uint32_t count;
    if (!session_count(session, argument, 1, &count))
        return false;
    if (session->frame.depth == 0)
        return session_refuse(session, "this is the outermost frame");
    select_level(session, session->frame.level + count);
    return true;
}

bool command_down(Session *session, const char *argument) {
    uint32_t count;
    if (!session_count(session, argument, 1, &count))
        return false;
    if (session->frame.level == 0)
        return session_refuse(session, "this is the innermost frame");
    select_level(session, session->frame.level - MINIMUM(count, session->frame.level));
    return true;
}

bool command_frame(Session *session, const char *argument) {
    uint32_t level = 0;
    if (strcmp(argument, "0") != 0 &&
        !session_count(session, argument, session->frame.level, &level))
        return false;
    if (level > session->frame.level + session->frame.depth)
        return session_refuse(session, "there is no frame %u", level);
    select_level(session, level);
    frame_picture_draw(session);
    return true;
}

static bool show_variables(Session *session, bool shows_locals) {
    const Machine *machine = session->machine;
    const Frame *frame = &session->frame;
    if (!frame->routine || !frame->routine->has_frame)
        return session_refuse(session,
                              "this code has no variables; see `info registers` and `frame`");
    Scope scope = scope_of(machine, frame), found;
    size_t start = session->output.length;
    FOR_EACH (variable, &frame->routine->variables) {
        if ((variable->kind == ANNOTATED_LOCAL && !shows_locals) ||
            frame_find(machine, frame, variable->name, &found) != variable ||
            (frame->is_ready && !variable_is_visible(variable, frame->line)))
            continue;
        show_text(variable->name, strlen(variable->name), &session->output);
        text_append(&session->output, scope.is_known ? " = " : " = ?");
        if (scope.is_known)
            value_show(machine, scope_value(machine, scope, variable), (Style){0},
                       &session->output);
        text_append_character(&session->output, '\n');
    }
    if (session->output.length == start)
        session_say(session, "%s", _(session->context, "There are none here."));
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
