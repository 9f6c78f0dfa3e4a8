// Writes a picture in the PNG format. The result is appended to the caller's Text.
#pragma once

#include "base/text.h"

// `pixels` go row by row from the top, each as 0xRRGGBB.
void png_encode(const uint32_t *pixels, uint32_t width, uint32_t height, Text *output);
