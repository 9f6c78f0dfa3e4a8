// The bitmap display: a part of memory seen as a picture, a word for each pixel, by rows.
#pragma once

#include "base/diagnostics.h"
#include "mips-sim/machine/machine.h"

enum { BITMAP_SIDE_LIMIT = 4096, BITMAP_USUAL_ADDRESS = 0x10010000 };

typedef struct {
    uint32_t width, height; // 0 if there is no display
    uint32_t address;
    const char *label; // borrowed; if it is not NULL, it gives the address
} Bitmap;

// Reads `WIDTHxHEIGHT[@ADDRESS]`. If that is wrong: false, and a sentence at the end of `problem`.
bool bitmap_parse(const char *argument, Bitmap *bitmap, Text *problem);
// Gives the bitmap the address of its label, and makes sure that it lies in memory.
bool bitmap_place(Bitmap *bitmap, const Machine *machine, Diagnostics *diagnostics);

// 0x00RRGGBB. Where there is no memory yet, it is black.
uint32_t bitmap_pixel(const Bitmap *bitmap, const Machine *machine, uint32_t x, uint32_t y);

// png.c. A failure is reported.
bool bitmap_save(const Bitmap *bitmap, const Machine *machine, const char *path,
                 Diagnostics *diagnostics);
