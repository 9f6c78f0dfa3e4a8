// Quotes bytes that a program or its author chose, without anything that a terminal would obey.
#pragma once

#include "base/text.h"

// In characters: for a part of a sentence, and for what has a line to itself.
typedef enum { QUOTATION_PHRASE = 60, QUOTATION_LINE = 200 } QuotationWidth;

// Appends to the caller's Text, with spaces for a tab and `?` for any other control character.
// What goes past the width becomes `...`.
void quotation_append(const char *bytes, size_t length, QuotationWidth most, Text *output);
