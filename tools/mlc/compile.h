// The commands that take one source through the compiler: `run`, `debug`, `check`, `-S`, `--emit`.
#pragma once

#include "tools/mlc/options.h"

// Gives the exit status.
int compile_command(const Options *options, const char *path);
