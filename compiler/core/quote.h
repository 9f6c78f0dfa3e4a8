// Pieces of the source, as listings and run-time errors quote them.
#pragma once

#include "base/source.h"

// On one line, and cut between two characters if it has more than `limit` bytes. It lives in the
// arena.
const char *core_quote(Arena *arena, Span span, uint32_t limit);
