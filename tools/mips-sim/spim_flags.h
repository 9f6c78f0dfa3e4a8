// SPIM's command-line flags, so that scripts written for it keep working.
#pragma once

#include "tools/mips-sim/command_line.h"

// `word` was just taken from `words`.
FlagResult spim_flag_read(CommandLine *line, const char *word, Words *words);

// The file to assemble before the program, or NULL.
const char *spim_exception_file(const CommandLine *line);
void spim_banner(const CommandLine *line, Text *output);
