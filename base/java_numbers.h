// Numbers as Java writes them, which is how MARS prints them: the fewest digits that read back as
// the same number, and an exponent outside 0.001 to 10,000,000. Appended to the caller's Text.
#pragma once

#include "base/text.h"

void java_format_float(Text *output, float value);
void java_format_double(Text *output, double value);
