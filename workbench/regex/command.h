// `mlc regex`: the command line of the workbench for regular expressions and finite automata.
#pragma once

#include "base/context.h"

// `arguments[0]` is the word "regex". Gives the exit status.
int regex_command(Context *context, int count, char **arguments);
