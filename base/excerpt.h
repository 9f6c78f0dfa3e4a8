// Quotes a line of source with a caret under a part of it, at the end of the caller's Text.
#pragma once

#include "base/source.h"
#include "base/text.h"

// A long line is cut around the span. `colour` is a terminal sequence for the caret, or NULL.
void excerpt_render(Span span, const char *colour, Text *output);
