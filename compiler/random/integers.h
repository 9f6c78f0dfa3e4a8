// Integer expressions, in any language, whose value is known to lie in a range. They are what
// keeps a random program's indexes in bounds and its divisors away from 0.
#pragma once

#include "compiler/random/writer.h"

// In these two, `reading` is the expression that reads a number, or NULL to write one in its place.
// Declares a few secrets, each by `format` with its name and value, and adds those to the input.
void emit_secrets(SampleWriter *writer, const char *format, const char *reading, Text *input);
void emit_unknown(SampleWriter *writer, const char *reading);
void emit_number(SampleWriter *writer, int32_t value);
// Exactly that value, often in a form that the optimiser cannot see through.
void emit_value(SampleWriter *writer, int32_t value);
// Some value from `low` to `high`, which are small.
void emit_in_range(SampleWriter *writer, int32_t low, int32_t high);
// The same, unless a risk is taken.
void emit_index(SampleWriter *writer, int32_t length);
void emit_divisor(SampleWriter *writer);
