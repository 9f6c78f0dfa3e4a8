// What the commands `mlc lsp` and `mlc dap` have in common: their options, and their system.
#pragma once

#include "tools/protocol/connection.h"

// Serves one editor until it leaves, and gives the exit status.
typedef int ServerMain(Context *context, const ServerSystem *system);

// Runs a server on standard input and output. `argv` starts with the command's name, and `summary`
// is the sentence of its help, in English.
int server_command(Context *context, char **argv, ServerMain *serve, const char *summary);
