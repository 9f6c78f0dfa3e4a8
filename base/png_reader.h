// Reads a picture in the PNG format, of any kind of colours. Transparency is left aside.
#pragma once

#include <stdint.h>

#include "base/arena.h"

typedef struct {
    uint32_t width, height;
    const uint32_t *pixels; // row by row from the top, each as 0xRRGGBB; in the arena
} PngPicture;

// Gives NULL, or else the reason why the bytes cannot be read.
const char *png_decode(Arena *arena, const uint8_t *bytes, size_t length, uint32_t side_limit,
                       PngPicture *picture);
