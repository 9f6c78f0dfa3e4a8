// Reads commands from standard input: on a terminal with libedit's editing, history and completion,
// and otherwise plainly. A Prompt borrows its session.
#pragma once

#include "tools/debugger/session.h"

#define PROMPT "(debug) "

typedef struct Prompt Prompt;

Prompt *prompt_create(Session *session);
void prompt_destroy(Prompt *prompt);

// Puts a line in place of the text. False at the end of the input. Ctrl-C drops what was typed.
bool prompt_read(Prompt *prompt, Text *line);
