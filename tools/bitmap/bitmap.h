// The bitmap display: a part of memory seen as a picture, a word for each pixel, by rows.
#pragma once

#include "base/diagnostics.h"
#include "library/mlc.h"

enum { BITMAP_USUAL_ADDRESS = 0x10010000 };
#define BITMAP_DEVICES_ADDRESS UINT32_C(0xffff0000)

typedef struct {
    uint32_t width, height; // 0 if there is no display
    uint32_t address;
    const char *label; // borrowed; if it is not NULL, it gives the address
} Bitmap;

// Reads `WIDTHxHEIGHT[@ADDRESS]`. If that is wrong: false, and a sentence at the end of `problem`.
bool bitmap_parse(const char *argument, Bitmap *bitmap, Text *problem);

// Sets each of the `width * height` pixels to 0x00RRGGBB.
void bitmap_read(Context *context, const Bitmap *bitmap, mlc_Run *run, uint32_t *pixels);
// As a PNG file. A failure is reported.
bool bitmap_save(const Bitmap *bitmap, mlc_Run *run, const char *path, Diagnostics *diagnostics);
