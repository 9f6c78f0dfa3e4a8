// The code of a program: address, word, real instruction and source, side by side.
#pragma once

#include "mips-sim/asm/image.h"
#include "mips-sim/base/text.h"

// Appends to the caller's Text.
void listing_render(const Image *image, Text *output);
