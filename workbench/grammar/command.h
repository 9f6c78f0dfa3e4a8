// `mlc grammar`: the command line of the grammar workbench.
#pragma once

#include "base/context.h"

// `arguments[0]` is the word "grammar". Gives the exit status.
int grammar_command(Context *context, int count, char **arguments);
