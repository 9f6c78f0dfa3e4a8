// The inverse of the textbook notation's scanner: how to write a symbol so that it is read as
// itself. A spelling lives in the arena given.
#pragma once

#include <stdbool.h>

#include "base/arena.h"

// Whether the bare text would be taken for something else.
bool spelling_needs_quotes(const char *text, bool is_nonterminal);
const char *spelling_quoted(Arena *arena, const char *text);
