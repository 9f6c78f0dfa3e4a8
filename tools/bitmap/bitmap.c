#include "tools/bitmap/bitmap.h"

#include <ctype.h>
#include <stdlib.h>

#include "base/messages.h"
#include "base/output_file.h"
#include "base/png.h"
#include "base/strings.h"

// A number too large to be read comes out as the largest.
static bool read_number(const char **cursor, bool may_be_hexadecimal, uint64_t *number) {
    if (!isdigit((uint8_t)(*cursor)[0]))
        return false;
    char *end;
    bool is_hexadecimal = may_be_hexadecimal && string_starts_alike(*cursor, "0x", 2);
    *number = strtoull(*cursor, &end, is_hexadecimal ? 16 : 10);
    *cursor = end;
    return true;
}

static bool read_address(const char *next, uint64_t *address, const char **label) {
    if (!*next)
        return true;
    if (*next++ != '@' || !*next)
        return false;
    if (read_number(&next, true, address))
        return !*next;
    *label = next;
    return true;
}

bool bitmap_parse(const char *argument, Bitmap *bitmap, Text *problem) {
    const char *next = argument, *label = NULL;
    uint64_t width, height, address = BITMAP_USUAL_ADDRESS;
    if (!read_number(&next, false, &width) || tolower((uint8_t)*next++) != 'x' ||
        !read_number(&next, false, &height) || !read_address(next, &address, &label)) {
        text_say(problem, "`--bitmap` takes a size such as `64x32` or `64x32@0x10008000`, not `%s`",
                 argument);
    } else if (MINIMUM(width, height) == 0 || MAXIMUM(width, height) > MLC_DISPLAY_SIDE_LIMIT) {
        text_say(problem, "the sides of a bitmap go from 1 to %d pixels", MLC_DISPLAY_SIDE_LIMIT);
    } else if (address % 4 != 0 || address > (UINT64_C(1) << 32) - 4 * width * height) {
        text_say(problem,
                 "a bitmap starts at a multiple of 4, and ends within the 32-bit addresses");
    } else {
        *bitmap = (Bitmap){(uint32_t)width, (uint32_t)height, (uint32_t)address, label};
        return true;
    }
    return false;
}

void bitmap_read(Context *context, const Bitmap *bitmap, mlc_Run *run, uint32_t *pixels) {
    mlc_Display display = {bitmap->address, bitmap->width, .height = bitmap->height};
    if (mlc_run_pixels(run, &display, (uint8_t *)pixels) != MLC_OK)
        context_out_of_memory(context);
    for (uint32_t *pixel = pixels; pixel < pixels + (size_t)bitmap->width * bitmap->height;
         pixel++) {
        const uint8_t *colour = (const uint8_t *)pixel;
        *pixel = (uint32_t)colour[0] << 16 | (uint32_t)colour[1] << 8 | colour[2];
    }
}

bool bitmap_save(const Bitmap *bitmap, mlc_Run *run, const char *path, Diagnostics *diagnostics) {
    Context *context = diagnostics->arena.context;
    uint32_t *pixels = memory_allocate(context, sizeof *pixels * bitmap->width * bitmap->height);
    bitmap_read(context, bitmap, run, pixels);
    Text file = {.context = context};
    png_encode(pixels, bitmap->width, bitmap->height, &file);
    bool is_saved = output_file_write(path, file.bytes, file.length, diagnostics);
    text_release(&file);
    memory_release(pixels);
    return is_saved;
}
