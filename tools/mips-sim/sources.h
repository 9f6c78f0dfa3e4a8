// Reads the files that a command line names. The list and the files live in the given arena.
#pragma once

#include "tools/mips-sim/command_line.h"

// A file that cannot be read is reported, and left out.
mlc_Files sources_read(const CommandLine *line, Arena *arena, Diagnostics *diagnostics);
