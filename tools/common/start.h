// How a command starts: with a context in the user's language, which reports a lack of memory.
#pragma once

#include "base/context.h"

typedef int CommandMain(Context *context, int argc, char **argv);

// Gives the exit status.
int start_command(CommandMain *command, int argc, char **argv);
