// `mlc grammar`: the command line of the grammar workbench.
#pragma once

// `arguments[0]` is the word "grammar". Gives the exit status.
int grammar_command(int count, char **arguments);
