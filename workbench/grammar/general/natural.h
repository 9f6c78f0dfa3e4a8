// Natural numbers of many digits, to count trees: 100 operands of `E → E + E` have more than 10^56.
// They live in the arena given.
#pragma once

#include "base/numbers.h"
#include "base/text.h"

enum { NATURAL_DIGIT_LIMIT = 900 };

// Groups of nine digits, from the lowest. Zero has none. A number that would pass the limit stays
// just past it.
typedef Numbers Natural;

// Adds `left` times `right` to `sum`.
void natural_add_product(Arena *arena, Natural *sum, const Natural *left, const Natural *right);
bool natural_is_too_large(const Natural *number);
void natural_write(Text *output, const Natural *number);
