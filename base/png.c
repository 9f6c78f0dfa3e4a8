// A PNG file is a signature, then chunks: the header, the compressed rows, and the end. Each chunk
// has its length, its name, its data and a checksum.
#include "base/png.h"

#include "base/deflate.h"

enum { BITS_PER_SAMPLE = 8, TRUE_COLOUR = 2, NO_FILTER = 0 };

static void append_word(Text *output, uint32_t word) {
    for (int shift = 24; shift >= 0; shift -= 8)
        text_append_character(output, (char)(word >> shift));
}

static uint32_t crc32(const char *bytes, size_t length) {
    uint32_t crc = UINT32_MAX;
    for (size_t index = 0; index < length; index++) {
        crc ^= (uint8_t)bytes[index];
        for (int bit = 0; bit < 8; bit++)
            crc = crc >> 1 ^ (crc & 1 ? 0xedb88320 : 0);
    }
    return ~crc;
}

// Empties `data`, for the next chunk.
static void append_chunk(Text *output, const char *name, Text *data) {
    append_word(output, (uint32_t)data->length);
    size_t start = output->length;
    text_append(output, name);
    text_append_bytes(output, text_string(data), data->length);
    append_word(output, crc32(output->bytes + start, output->length - start));
    text_truncate(data, 0);
}

static void append_rows(const uint32_t *pixels, uint32_t width, uint32_t height, Text *data) {
    Text rows = {.context = data->context};
    for (uint32_t y = 0; y < height; y++) {
        text_append_character(&rows, NO_FILTER);
        for (uint32_t x = 0; x < width; x++, pixels++) {
            const char samples[] = {(char)(*pixels >> 16), (char)(*pixels >> 8), (char)*pixels};
            text_append_bytes(&rows, samples, sizeof samples);
        }
    }
    deflate_zlib((const uint8_t *)text_string(&rows), rows.length, data);
    text_release(&rows);
}

void png_encode(const uint32_t *pixels, uint32_t width, uint32_t height, Text *output) {
    Text data = {.context = output->context};
    text_append(output, "\x89PNG\r\n\x1a\n");
    append_word(&data, width);
    append_word(&data, height);
    const char format[5] = {BITS_PER_SAMPLE, TRUE_COLOUR}; // the other fields have one usual value
    text_append_bytes(&data, format, sizeof format);
    append_chunk(output, "IHDR", &data);
    append_rows(pixels, width, height, &data);
    append_chunk(output, "IDAT", &data);
    append_chunk(output, "IEND", &data);
    text_release(&data);
}
