// Reads the input as a PNG file. What is read must come back the same from our own writer.
#include <stdlib.h>
#include <string.h>

#include "base/png.h"
#include "base/png_reader.h"

enum { SIDE_LIMIT = 64 };

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    Context context = {0};
    Arena arena = {.context = &context};
    PngPicture picture, again;
    if (!png_decode(&arena, bytes, size, SIDE_LIMIT, &picture)) {
        Text file = {.context = &context};
        png_encode(picture.pixels, picture.width, picture.height, &file);
        if (png_decode(&arena, (const uint8_t *)file.bytes, file.length, SIDE_LIMIT, &again) ||
            memcmp(picture.pixels, again.pixels,
                   sizeof *again.pixels * again.width * again.height) != 0)
            abort();
    }
    context_release(&context);
    return 0;
}
