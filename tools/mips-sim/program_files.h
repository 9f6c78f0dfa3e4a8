// Opens the files that a running program asks for, if the options let it reach them.
#pragma once

#include "library/mlc.h"
#include "tools/mips-sim/run_options.h"

// As the `open` of mlc_RunOptions.
int program_file_open(const RunOptions *options, const mlc_Opening *opening);
