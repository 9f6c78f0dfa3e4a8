// The input and output of a program that shares the terminal with the debugger, a trace or a
// bitmap. It wraps the callbacks of the Terminal, which it borrows, like the screen.
#pragma once

#include "tools/bitmap/screen.h"
#include "tools/debugger/shared_input.h"
#include "tools/mips-sim/terminal.h"

typedef struct {
    Terminal *terminal;
    mlc_RunOptions inner; // the terminal's own callbacks
    Screen *screen;       // may be NULL
    bool shares_input;    // with the debugger's commands, or with the user's Ctrl-C
    SharedInput input;
    bool has_shown_screen;   // since the program began to wait for a line
    bool separates_messages; // a message starts a line of its own
    bool is_in_mid_line;     // what the program printed last does not end in a newline
    bool has_lost_messages;
} ProgramIo;

// Puts its own callbacks in the options. The ProgramIo must not move afterwards.
void program_io_start(ProgramIo *io, Terminal *terminal, mlc_RunOptions *options);
// Does what a stop asks for before the run can go on: a sleep, which Ctrl-C cuts short, or a frame.
void program_io_serve(ProgramIo *io, const mlc_Stop *stop);
bool program_io_is_typed(const ProgramIo *io);
