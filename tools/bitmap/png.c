// `--bitmap-out`: the display as a PNG file.
#include "base/png.h"
#include "base/output_file.h"
#include "tools/bitmap/bitmap.h"

bool bitmap_save(const Bitmap *bitmap, const Machine *machine, const char *path,
                 Diagnostics *diagnostics) {
    Context *context = machine->context;
    uint32_t *pixels = memory_allocate(context, sizeof *pixels * bitmap->width * bitmap->height);
    for (uint32_t y = 0; y < bitmap->height; y++)
        for (uint32_t x = 0; x < bitmap->width; x++)
            pixels[y * bitmap->width + x] = bitmap_pixel(bitmap, machine, x, y);
    Text file = {.context = context};
    png_encode(pixels, bitmap->width, bitmap->height, &file);
    bool is_saved = output_file_write(path, file.bytes, file.length, diagnostics);
    text_release(&file);
    memory_release(pixels);
    return is_saved;
}
