// The code of a program: address, word, real instruction and source, side by side.
#pragma once

#include "base/text.h"
#include "mips-sim/image/image.h"

// Appends to the caller's Text.
void listing_render(const Image *image, Text *output);
