// Compression in the DEFLATE format, in its simplest useful form: repeats are found by one hash
// table, and written with the format's fixed Huffman codes. That suits pictures of flat colours.
#pragma once

#include "base/text.h"

// Appends a zlib stream to the caller's Text: two bytes that name the method, the compressed bytes,
// and a checksum. `length` is below 4 GiB.
void deflate_zlib(const uint8_t *bytes, size_t length, Text *output);
// The checksum of such a stream, which is Adler-32.
uint32_t deflate_checksum(const uint8_t *bytes, size_t length);
