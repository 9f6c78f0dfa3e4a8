// Shows how two texts differ, in a few lines, whatever their size and whatever bytes they hold.
// Results are appended to the caller's Text.
#pragma once

#include "base/text.h"

// Lines are numbered, and marked `-` if only `expected` has them, `+` if only `actual` does.
void diff_render(const Text *expected, const Text *actual, Text *output);

// The first lines of a text, indented, and safe to print on a terminal.
void diff_quote(const Text *text, Text *output);

// Appends bytes with an escape for each control character and each byte that is not UTF-8.
void diff_append_visible(const char *bytes, size_t length, Text *output);

// Drops blanks and CRs at the ends of lines, the last line ends, and a byte-order mark.
void diff_trim(Text *text);
