// All that the debugger knows, and what its commands share. A Session owns its parts.
#pragma once

#include "base/messages.h"
#include "mips-sim/debug/debugger/search.h"

// An expression that is shown at each stop.
typedef struct {
    uint32_t number;
    const Term *term;
    char format;
} Display;

// Where `list` and `x` go on when they are given nothing.
typedef struct {
    Place line;
    uint32_t address;
    bool has_address;
    char format, unit;
} ListingPosition;

typedef struct {
    Context *context;
    Machine *machine;
    const Lines *lines;
    World world;
    Timeline timeline;
    Breakpoints breakpoints;
    LineTable line_table;
    Traveller traveller;

    Frame frame; // the one selected
    bool has_started, echoes_commands, is_over;
    VECTOR(Display) displays;
    uint32_t last_display;
    ListingPosition position;

    Text output, problem; // of the current command
    Arena scratch;        // likewise
    Arena arena;
} Session;

// Ends a command with an error. It gives false, for the caller to pass on.
bool session_refuse(Session *session, const char *format, ...) TRANSLATES(2);
void session_say(Session *session, const char *format, ...) TRANSLATES(2);

// These give NULL or false after an error.
const Term *session_parse(Session *session, Arena *arena, const char *text);
Evaluator session_evaluator(Session *session);
// A whole number from 1 up; `usual` if the text is empty.
bool session_count(Session *session, const char *text, uint32_t usual, uint32_t *count);
// `LINE`, `FILE:LINE`, `NAME` or `*ADDRESS`; the selected frame's instruction if the text is empty.
bool session_locate(Session *session, Arena *arena, const char *text, Place *place,
                    Addresses *addresses);
// `LINE` or `FILE:LINE` only, whether or not there is code on it.
bool session_is_line(const char *text);
bool session_line(Session *session, const char *text, Place *place);

// `prog.s:12 | text`. In a macro, the line of its use comes first.
void session_show_line(Session *session, uint32_t address);
// `=> 0x00400028 <main+4>  addiu $t0, $t0, 1`
void session_show_instruction(Session *session, uint32_t address);
// `name = value`
void session_show_value(Session *session, const char *name, Value value, char format);
void session_show_display(Session *session, const Display *display);
