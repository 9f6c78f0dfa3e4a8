// `mlc web`: opens the page in the user's browser, with the files that are named.
#pragma once

#include "base/context.h"

// `argv[0]` is the word "web". Gives the exit status.
int web_command(Context *context, int argc, char **argv);
