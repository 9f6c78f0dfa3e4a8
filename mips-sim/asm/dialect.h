// Guesses which simulator a program was written for. That must be known before its first line is
// assembled, since it decides addresses, expansions and what `010` means.
#pragma once

#include "mips-sim/image/image.h"

Dialect dialect_guess(Context *context, const Source *const *sources, uint32_t source_count);
