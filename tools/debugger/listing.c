// The commands that show the program itself.
#include <string.h>

#include "tools/debugger/commands.h"

enum { LINES_SHOWN = 10, INSTRUCTIONS_SHOWN = 60 };

// Moves the listing's position there.
static bool find_line(Session *session, const char *text, ListingPosition *position) {
    mlc_Location location;
    if (!session_accept(session,
                        mlc_run_locate(session->run, session->level, text, false, &location)))
        return false;
    position->file = session_keep(session, location.place.file);
    position->line = location.place.start.line;
    return true;
}

static bool show_lines(Session *session, ListingPosition first, uint32_t count) {
    mlc_Range here = session_frame(session).place;
    mlc_Lines lines;
    if (!session_accept(session,
                        mlc_run_lines(session->run, first.file, first.line, count, &lines)))
        return false;
    for (size_t i = 0; i < lines.count; i++) {
        const mlc_Line *line = &lines.items[i];
        bool is_here =
            line->range.start.line == here.start.line && strcmp(first.file, here.file) == 0;
        text_format(&session->output, "%s%4u |%s%s\n", is_here ? "=>" : "  ",
                    line->range.start.line, *line->text ? " " : "", line->text);
    }
    session->position.file = arena_format(&session->arena, "%s", first.file);
    session->position.line = first.line + (uint32_t)lines.count;
    return true;
}

bool command_list(Session *session, const char *argument) {
    const char *comma = strchr(argument, ',');
    ListingPosition first = session->position;
    uint32_t last;
    if (comma)
        return find_line(session, arena_string(&session->scratch, argument, comma - argument),
                         &first) &&
               session_count(session, comma + 1 + strspn(comma + 1, " \t"),
                             first.line + LINES_SHOWN - 1, &last) &&
               show_lines(session, first, MAXIMUM(last, first.line) - first.line + 1);
    if (*argument || !first.file) {
        mlc_Range here = session_frame(session).place;
        first = (ListingPosition){.file = here.file, .line = here.start.line};
        if (*argument && !find_line(session, argument, &first))
            return false;
        first.line -= MINIMUM(first.line - 1, LINES_SHOWN / 2);
    }
    return show_lines(session, first, LINES_SHOWN);
}

static void show_instructions(Session *session, uint32_t start, uint32_t end) {
    mlc_Range previous = {.file = ""};
    for (uint32_t address = start; address < end; address += 4) {
        mlc_CodeLine code;
        session_try(session, mlc_run_line_at(session->run, address, &code));
        mlc_Range place = code.line.range;
        if (strcmp(place.file, previous.file) != 0 || place.start.line != previous.start.line) {
            previous = place;
            previous.file = session_keep(session, place.file);
            if (!code.is_in_runtime)
                session_show_line(session, address);
        }
        session_show_instruction(session, address);
    }
}

// A routine that is asked for is shown whole; of any other, the part around the place.
bool command_disassemble(Session *session, const char *argument) {
    mlc_Location found;
    bool is_here = !*argument && session->level == 0 && !mlc_run_history(session->run).has_ended;
    if (!session_accept(session, mlc_run_locate(session->run, session->level,
                                                is_here ? "$pc" : argument, true, &found)))
        return false;
    uint32_t start = found.routine_start, end = found.routine_end,
             reach = 4 * INSTRUCTIONS_SHOWN / 2;
    bool is_named = is_word_byte(*argument) && *argument > '9';
    if (!is_named && end - start > 2 * reach) {
        start = found.address - MINIMUM(found.address - start, reach);
        end = MINIMUM(end, start + 2 * reach);
    }
    show_instructions(session, start, end);
    return true;
}

bool info_program(Session *session, const char *argument) {
    (void)argument;
    mlc_History history = mlc_run_history(session->run);
    session_say(session, "Instructions so far: %llu. Cycles: %llu.",
                (unsigned long long)history.now, (unsigned long long)history.cycles);
    return true;
}
