// `.include "FILE"`. Teachers assemble strangers' programs, so it reads only where it is allowed
// to. The file's Source joins the Image, and lives in its arena.
#pragma once

#include "mips-sim/asm/assembler.h"

void include_file(Assembler *assembler);
// With `/` for a separator, and without `.` or a name that `..` cancels.
const char *include_normal_path(Arena *arena, const char *path);
