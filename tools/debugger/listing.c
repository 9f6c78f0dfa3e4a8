// The commands that show the program itself.
#include "tools/debugger/commands.h"

enum { LINES_SHOWN = 10, INSTRUCTIONS_SHOWN = 60 };

static bool find_line(Session *session, const char *text, Place *place) {
    Addresses ignored;
    return session_is_line(text)
               ? session_line(session, text, place)
               : session_locate(session, &session->scratch, text, place, &ignored);
}

static uint32_t line_count(const Source *source) {
    return source_line_number(source, source->length - (source->length > 0));
}

static bool show_lines(Session *session, Place first, uint32_t last) {
    const Source *source = lines_source(session->lines, first.file);
    if (!source)
        return session_refuse(session, "the source file `%.100s` cannot be read", first.file);
    if (first.line > line_count(source))
        return session_refuse(session, "%s ends at line %u", first.file, line_count(source));
    Place here = place_of(session->machine, session->frame.pc), place = first;
    for (; place.line <= MINIMUM(last, line_count(source)); place.line++) {
        bool is_here = place.line == here.line && strcmp(place.file, here.file) == 0;
        text_format(&session->output, "%s%4u |", is_here ? "=>" : "  ", place.line);
        Span line = source_line(source, place.line);
        text_append(&session->output, line.end > line.start ? " " : "");
        lines_append(session->lines, place, true, &session->output);
        text_append_character(&session->output, '\n');
    }
    session->position.line = place;
    return true;
}

bool command_list(Session *session, const char *argument) {
    const char *comma = strchr(argument, ',');
    Place place = session->position.line;
    uint32_t last;
    if (comma)
        return find_line(session, arena_string(&session->scratch, argument, comma - argument),
                         &place) &&
               session_count(session, comma + 1 + strspn(comma + 1, " \t"),
                             place.line + LINES_SHOWN - 1, &last) &&
               show_lines(session, place, MAXIMUM(last, place.line));
    if (*argument || !place.file) {
        place = place_of(session->machine, session->frame.pc);
        if (*argument && !find_line(session, argument, &place))
            return false;
        place.line -= MINIMUM(place.line - 1, LINES_SHOWN / 2);
    }
    return show_lines(session, place, place.line + LINES_SHOWN - 1);
}

static void show_instructions(Session *session, AddressRange range) {
    Place previous = {0};
    for (uint32_t address = range.start; address < range.end; address += 4) {
        Place place = place_of(session->machine, address);
        if ((place.file != previous.file || place.line != previous.line) &&
            !place_is_in_runtime(session->machine, address))
            session_show_line(session, address);
        previous = place;
        session_show_instruction(session, address);
    }
}

// A routine that is asked for is shown whole; of any other, the part around the place.
bool command_disassemble(Session *session, const char *argument) {
    const Machine *machine = session->machine;
    Place place;
    Addresses addresses;
    bool is_here = !*argument && session->frame.level == 0 && !machine->state.ending;
    if (!session_locate(session, &session->scratch, is_here ? "$pc" : argument, &place, &addresses))
        return false;
    uint32_t address = addresses.items[0], reach = 4 * INSTRUCTIONS_SHOWN / 2;
    AddressRange range = line_table_routine_around(&session->line_table, address);
    bool is_named = is_name_byte(*argument) && *argument > '9';
    if (!is_named && range.end - range.start > 2 * reach) {
        range.start = address - MINIMUM(address - range.start, reach);
        range.end = MINIMUM(range.end, range.start + 2 * reach);
    }
    show_instructions(session, range);
    return true;
}

bool info_program(Session *session, const char *argument) {
    (void)argument;
    const MachineState *state = &session->machine->state;
    session_say(session, "Instructions so far: %llu. Cycles: %llu.",
                (unsigned long long)state->instructions, (unsigned long long)state->cycles);
    return true;
}
