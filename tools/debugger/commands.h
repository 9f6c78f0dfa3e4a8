// The debugger's commands. The table is constant, and gives the help and the completions too.
#pragma once

#include "tools/debugger/session.h"

// `argument` has no blanks around it. False after `session_refuse`.
typedef bool CommandAction(Session *session, const char *argument);

// Executes one line. False after `session_refuse`.
bool commands_execute(Session *session, const char *line);
// What an empty line does after this one, in the session's scratch arena. NULL if nothing.
const char *commands_repetition(Session *session, const char *line);

typedef enum { EXPECTED_NOTHING, EXPECTED_WORD, EXPECTED_PLACE, EXPECTED_EXPRESSION } Expected;
// What may follow the start of a line. For EXPECTED_WORD, the debugger's words go in `words`.
Expected commands_expected(Arena *arena, const char *before, CommandWords *words);

// moving.c
CommandAction command_run, command_start, command_continue, command_advance;
CommandAction command_step, command_next, command_stepi, command_nexti, command_finish;
CommandAction command_reverse_continue, command_reverse_step, command_reverse_next;
CommandAction command_reverse_stepi, command_reverse_nexti, command_reverse_finish;

// stopping.c
CommandAction command_break, command_tbreak, command_watch, command_condition;
CommandAction command_delete, command_clear, command_enable, command_disable, info_breakpoints;

// data.c
CommandAction command_print, command_set, command_display, command_undisplay;

// examine.c
CommandAction command_examine;
// Reads a `/F`, if the argument starts with one. If not, the format is 0.
bool examine_take_format(Session *session, const char **argument, char *format);

// lab.c
CommandAction command_keypad, info_digits;

// registers.c
CommandAction info_registers, info_float;

// stack.c
CommandAction command_backtrace, command_up, command_down, command_frame, info_locals, info_args;
// frame_picture.c
void frame_picture_draw(Session *session);

// listing.c
CommandAction command_list, command_disassemble, info_program;

// timing.c
CommandAction info_pipeline, info_cache, info_predictor, info_timing;
