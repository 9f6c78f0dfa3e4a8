// Lays assembly out in columns: labels, opcodes, operands, comments. Only blanks change, and each
// line keeps its number.
#pragma once

#include "base/source.h"
#include "base/text.h"

// False if the file has a syntax error; `*problem` is then a sentence, in the arena.
bool assembly_format(Arena *arena, const Source *source, Text *output, const char **problem);
