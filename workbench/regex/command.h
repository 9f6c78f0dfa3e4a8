// `mlc regex`: the command line of the workbench for regular expressions and finite automata.
#pragma once

// `arguments[0]` is the word "regex". Gives the exit status.
int regex_command(int count, char **arguments);
