// `--bitmap-out`: the display as a PNG file.
#include <png.h>
#include <stdlib.h>

#include "base/messages.h"
#include "base/output_file.h"
#include "mips-sim/debug/bitmap/bitmap.h"
#include "mips-sim/debug/library.h"

#define FUNCTIONS(X) X(png_image_write_to_memory)

typedef struct {
    FUNCTIONS(LIBRARY_MEMBER)
} Png;

// The caller frees the result.
static uint8_t *read_colours(const Bitmap *bitmap, const Machine *machine) {
    uint8_t *colours =
                memory_allocate(machine->context, (size_t)3 * bitmap->width * bitmap->height),
            *next = colours;
    for (uint32_t y = 0; y < bitmap->height; y++)
        for (uint32_t x = 0; x < bitmap->width; x++) {
            uint32_t pixel = bitmap_pixel(bitmap, machine, x, y);
            *next++ = (uint8_t)(pixel >> 16);
            *next++ = (uint8_t)(pixel >> 8);
            *next++ = (uint8_t)pixel;
        }
    return colours;
}

bool bitmap_save(const Bitmap *bitmap, const Machine *machine, const char *path,
                 Diagnostics *diagnostics) {
    static const char *const files[] = {"libpng16.so.16", "libpng.so", NULL};
    static const char *const names[] = {FUNCTIONS(LIBRARY_NAME) NULL};
    Png png;
    if (!library_load(files, names, &png)) {
        report_file_error(diagnostics, path, "libpng is not installed, so no picture can be saved");
        return false;
    }
    png_image image = {.version = PNG_IMAGE_VERSION,
                       .width = bitmap->width,
                       .height = bitmap->height,
                       .format = PNG_FORMAT_RGB};
    png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(image);
    uint8_t *colours = read_colours(bitmap, machine),
            *bytes = memory_allocate(machine->context, size);
    bool is_made = png.png_image_write_to_memory(&image, bytes, &size, false, colours, 0, NULL);
    if (!is_made)
        report_file_error(diagnostics, path, "%s", image.message);
    bool is_saved = is_made && output_file_write(path, bytes, size, diagnostics);
    memory_release(colours);
    memory_release(bytes);
    return is_saved;
}
