// The chunks give the format, a palette and the compressed rows. Each row starts with the number of
// a filter, which predicts each byte from those to its left and above.
#include "base/png_reader.h"

#include <stdlib.h>
#include <string.h>

#include "base/inflate.h"
#include "base/messages.h"

enum { HAS_PALETTE = 1, HAS_COLOUR = 2, HAS_ALPHA = 4 };
enum { SIGNATURE_BYTES = 8, CHUNK_OVERHEAD = 12, HEADER_BYTES = 13 };

typedef struct {
    uint32_t width, height, depth, type, channels;
    bool is_interlaced;
    uint8_t palette[256 * 3];
    Text packed, rows;
} PngReader;

static uint32_t word_at(const uint8_t *bytes) {
    return (uint32_t)bytes[0] << 24 | (uint32_t)bytes[1] << 16 | (uint32_t)bytes[2] << 8 | bytes[3];
}

static void read_header(PngReader *reader, const uint8_t *data) {
    reader->width = word_at(data);
    reader->height = word_at(data + 4);
    reader->depth = data[8];
    reader->type = data[9];
    reader->is_interlaced = data[12];
    bool has_three = reader->type & HAS_COLOUR && !(reader->type & HAS_PALETTE);
    reader->channels = (has_three ? 3 : 1) + (reader->type & HAS_ALPHA ? 1 : 0);
}

static bool read_chunks(PngReader *reader, const uint8_t *bytes, size_t length) {
    if (length < SIGNATURE_BYTES || memcmp(bytes, "\x89PNG\r\n\x1a\n", SIGNATURE_BYTES) != 0)
        return false;
    for (size_t offset = SIGNATURE_BYTES; length - offset >= CHUNK_OVERHEAD;) {
        const uint8_t *name = bytes + offset + 4, *data = name + 4;
        size_t size = word_at(bytes + offset);
        if (size > length - offset - CHUNK_OVERHEAD)
            return false;
        if (memcmp(name, "IHDR", 4) == 0 && size == HEADER_BYTES)
            read_header(reader, data);
        else if (memcmp(name, "PLTE", 4) == 0)
            memcpy(reader->palette, data, MINIMUM(size, sizeof reader->palette));
        else if (memcmp(name, "IDAT", 4) == 0)
            text_append_bytes(&reader->packed, (const char *)data, size);
        offset += size + CHUNK_OVERHEAD;
    }
    return reader->width && reader->height && reader->depth <= 16 &&
           __builtin_popcount(reader->depth) == 1;
}

static int predict(uint8_t filter, int left, int above, int corner) {
    enum { FILTER_LEFT = 1, FILTER_ABOVE, FILTER_AVERAGE, FILTER_PAETH };
    int to_left = abs(above - corner), to_above = abs(left - corner);
    int to_corner = abs(left + above - 2 * corner);
    switch (filter) {
    case FILTER_LEFT: return left;
    case FILTER_ABOVE: return above;
    case FILTER_AVERAGE: return (left + above) / 2;
    case FILTER_PAETH:
        return to_left <= MINIMUM(to_above, to_corner) ? left
               : to_above <= to_corner                 ? above
                                                       : corner;
    default: return 0;
    }
}

// `above` is NULL for the first row.
static void unfilter(uint8_t *row, const uint8_t *above, size_t size, size_t pixel_size) {
    for (size_t index = 0; index < size; index++) {
        bool has_left = index >= pixel_size;
        row[index] +=
            predict(row[-1], has_left ? row[index - pixel_size] : 0, above ? above[index] : 0,
                    above && has_left ? above[index - pixel_size] : 0);
    }
}

// Of 16 bits, only the upper 8.
static uint32_t sample_at(const PngReader *reader, const uint8_t *row, size_t index) {
    size_t bit = index * reader->depth;
    uint32_t depth = MINIMUM(reader->depth, 8);
    return row[bit / 8] >> (8 - depth - bit % 8) & ((1U << depth) - 1);
}

static uint32_t pixel_at(const PngReader *reader, const uint8_t *row, size_t x) {
    uint32_t first = sample_at(reader, row, x * reader->channels), pixel = 0;
    for (size_t channel = 0; channel < 3; channel++) {
        uint32_t sample = reader->type & HAS_PALETTE ? reader->palette[3 * (size_t)first + channel]
                          : reader->type & HAS_COLOUR
                              ? sample_at(reader, row, x * reader->channels + channel)
                              : first * UINT8_MAX / ((1U << MINIMUM(reader->depth, 8)) - 1);
        pixel = pixel << 8 | sample;
    }
    return pixel;
}

static const uint32_t *read_pixels(Arena *arena, PngReader *reader) {
    size_t pixel_bits = (size_t)reader->depth * reader->channels;
    size_t stride = 1 + (reader->width * pixel_bits + 7) / 8, size = stride * reader->height;
    if (!inflate_zlib((const uint8_t *)text_string(&reader->packed), reader->packed.length, size,
                      &reader->rows) ||
        reader->rows.length != size)
        return NULL;
    uint32_t *pixels = NEW_ARRAY(arena, uint32_t, (size_t)reader->width * reader->height);
    for (size_t y = 0; y < reader->height; y++) {
        uint8_t *row = (uint8_t *)reader->rows.bytes + y * stride + 1;
        unfilter(row, y ? row - stride : NULL, stride - 1, (pixel_bits + 7) / 8);
        for (size_t x = 0; x < reader->width; x++)
            pixels[y * reader->width + x] = pixel_at(reader, row, x);
    }
    return pixels;
}

const char *png_decode(Arena *arena, const uint8_t *bytes, size_t length, uint32_t side_limit,
                       PngPicture *picture) {
    PngReader reader = {.packed.context = arena->context, .rows.context = arena->context};
    bool is_png = read_chunks(&reader, bytes, length);
    const char *problem = NULL;
    *picture = (PngPicture){reader.width, reader.height, NULL};
    if (is_png && MAXIMUM(reader.width, reader.height) > side_limit)
        problem = arena_say(arena, "the sides of a bitmap go from 1 to %d pixels", (int)side_limit);
    else if (is_png && reader.is_interlaced)
        problem = _(arena->context, "it is interlaced: save it without that option");
    else if (!is_png || !(picture->pixels = read_pixels(arena, &reader)))
        problem = _(arena->context, "it is not a PNG file, or it is damaged");
    text_release(&reader.packed);
    text_release(&reader.rows);
    return problem;
}
