// Reads the files that a command line names. The list and the Sources live in the given arena.
#pragma once

#include "tools/mips-sim/command_line.h"

typedef VECTOR(const Source *) Sources;

// A file that cannot be read is reported, and left out.
Sources sources_read(const CommandLine *line, Arena *arena, Diagnostics *diagnostics);
