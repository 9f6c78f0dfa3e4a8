// `mlc fmt`: lays out files in the standard way, or says which are not.
#pragma once

#include "base/context.h"

// `argv[0]` is the word "fmt". Gives the exit status.
int format_command(Context *context, int argc, char **argv);
