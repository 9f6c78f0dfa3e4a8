// SPIM's command-line flags, so that scripts written for it keep working.
#pragma once

#include "tools/mips-sim/command_line.h"

// `word` was just taken from `words`.
FlagResult spim_flag_read(CommandLine *line, const char *word, Words *words);
