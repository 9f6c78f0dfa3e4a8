// How large a program is, in operations: each part of it is weighted by the memory that compiling
// it takes, some 350 bytes for one operation.
#pragma once

#include "compiler/core/core.h"

enum { CORE_SIZE_LIMIT = 2000000 };

// The line at which the program passes that limit, or 0 if it does not.
uint32_t core_oversize_line(const CoreProgram *program);
