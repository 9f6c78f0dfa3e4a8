// Expands what was compressed in the DEFLATE format.
#pragma once

#include <stdbool.h>

#include "base/text.h"

// Fills an empty Text from a zlib stream. False if that is damaged, or gives more than `most`
// bytes.
bool inflate_zlib(const uint8_t *bytes, size_t length, size_t most, Text *output);
