// What the debugger's commands share. They ask the library and put its answers in words.
// A Session borrows its run and its input and output, and owns the rest.
#pragma once

#include "base/messages.h"
#include "base/text.h"
#include "base/vector.h"
#include "tools/debugger/program_io.h"

typedef VECTOR(const char *) CommandWords;

// An expression that is shown at each stop.
typedef struct {
    uint32_t number;
    const char *expression;
    char format;
} AutoDisplay;

// Where `list` and `x` go on when they are given nothing.
typedef struct {
    const char *file; // NULL for the selected frame's line
    uint32_t line;
    uint32_t address;
    bool has_address;
    char format, unit;
} ListingPosition;

typedef struct {
    Context *context;
    mlc_Context *library;
    mlc_Run *run;
    ProgramIo *io;

    uint32_t level; // of the selected frame
    mlc_Stop stop;  // the last one; only its numbers still hold
    bool echoes_commands, is_over;
    VECTOR(AutoDisplay) displays;
    uint32_t last_display;
    ListingPosition position;

    Text output, problem; // of the current command
    Arena scratch;        // likewise
    Arena arena;
} Session;

// Ends a command with an error. It gives false, for the caller to pass on.
bool session_refuse(Session *session, const char *format, ...) TRANSLATES(2);
// The same with the library's reason, if it has refused; otherwise true.
bool session_accept(Session *session, mlc_Status status);
// Whether the library has answered. A refusal is no error.
bool session_try(Session *session, mlc_Status status);
// Adds a line to the output.
void session_say(Session *session, const char *format, ...) TRANSLATES(2);
// A copy that holds until the end of the command, as the library's answers do not.
const char *session_keep(Session *session, const char *text);

// A whole number from 1 up; `usual` if the text is empty. False after an error.
bool session_count(Session *session, const char *text, uint32_t usual, uint32_t *count);
// The selected frame, whose strings hold until the end of the command, and the number of frames.
mlc_Frame session_frame(Session *session);
uint32_t session_frame_count(Session *session);

// `prog.s:12 | text`. In a macro, the line of its use comes first.
void session_show_line(Session *session, uint32_t address);
// `=> 0x00400028 <main+4>  addiu $t0, $t0, 1`. False after an error.
bool session_show_instruction(Session *session, uint32_t address);
void session_show_display(Session *session, const AutoDisplay *display);

// Whether a byte can be a part of a name in a command.
static inline bool is_word_byte(char byte) {
    return (byte >= '0' && byte <= '9') || ((byte | ' ') >= 'a' && (byte | ' ') <= 'z') ||
           byte == '_' || byte == '$' || (uint8_t)byte >= 0x80;
}
