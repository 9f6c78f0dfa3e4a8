#include "base/deflate.h"

enum { SHORTEST_REPEAT = 3, LONGEST_REPEAT = 258, LONGEST_DISTANCE = 32768, HASH_BITS = 12 };
// The symbols below 256 are bytes, and those above are the lengths of repeats.
enum { END_OF_BLOCK = 256, FIRST_LENGTH_SYMBOL = 257, LONGEST_LENGTH_SYMBOL = 285 };

typedef struct {
    Text *output;
    uint32_t pending, pending_count; // the bits that do not fill a byte yet
} BitWriter;

// Numbers are written from their lowest bit.
static void put_bits(BitWriter *writer, uint32_t bits, uint32_t count) {
    writer->pending |= bits << writer->pending_count;
    for (writer->pending_count += count; writer->pending_count >= 8; writer->pending_count -= 8) {
        text_append_character(writer->output, (char)writer->pending);
        writer->pending >>= 8;
    }
}

// Huffman codes are written from their highest bit.
static void put_code(BitWriter *writer, uint32_t code, uint32_t count) {
    while (count-- > 0)
        put_bits(writer, code >> count & 1, 1);
}

static void put_symbol(BitWriter *writer, uint32_t symbol) {
    if (symbol < 144)
        put_code(writer, 0x30 + symbol, 8);
    else if (symbol < 256)
        put_code(writer, 0x190 + symbol - 144, 9);
    else if (symbol < 280)
        put_code(writer, symbol - 256, 7);
    else
        put_code(writer, 0xc0 + symbol - 280, 8);
}

// A length or a distance is written like a floating-point number: a code gives its size and its
// leading bits, and the other bits follow. This is how many do.
static uint32_t extra_bit_count(uint32_t value, uint32_t leading_count) {
    uint32_t count = 0;
    while (value >> count >> leading_count)
        count++;
    return count;
}

static void put_repeat(BitWriter *writer, uint32_t length, uint32_t distance) {
    uint32_t value = length - SHORTEST_REPEAT, extra = extra_bit_count(value, 3);
    if (length == LONGEST_REPEAT) {
        put_symbol(writer, LONGEST_LENGTH_SYMBOL);
    } else {
        put_symbol(writer, FIRST_LENGTH_SYMBOL + 4 * extra + (value >> extra));
        put_bits(writer, value % (1U << extra), extra);
    }
    value = distance - 1;
    extra = extra_bit_count(value, 2);
    put_code(writer, 2 * extra + (value >> extra), 5);
    put_bits(writer, value % (1U << extra), extra);
}

static uint32_t hash_of(const uint8_t *bytes) {
    return (bytes[0] << 16 | bytes[1] << 8 | bytes[2]) * UINT32_C(2654435761) >> (32 - HASH_BITS);
}

static uint32_t common_length(const uint8_t *earlier, const uint8_t *bytes, size_t left) {
    uint32_t length = 0;
    while (length < MINIMUM(left, LONGEST_REPEAT) && earlier[length] == bytes[length])
        length++;
    return length;
}

static void deflate_bytes(const uint8_t *bytes, size_t length, Text *output) {
    enum { LAST_BLOCK = 1, FIXED_CODES = 2 };
    BitWriter writer = {.output = output};
    put_bits(&writer, LAST_BLOCK | FIXED_CODES, 3);
    uint32_t last_seen[1 << HASH_BITS] = {0};
    for (uint32_t place = 0, written = 0; place < length; place++) {
        uint32_t distance = 0;
        if (length - place >= SHORTEST_REPEAT) {
            uint32_t *seen = &last_seen[hash_of(bytes + place)];
            distance = place - *seen <= LONGEST_DISTANCE ? place - *seen : 0;
            *seen = place;
        }
        if (place < written)
            continue;
        uint32_t repeated =
            distance ? common_length(bytes + place - distance, bytes + place, length - place) : 0;
        if (repeated >= SHORTEST_REPEAT)
            put_repeat(&writer, repeated, distance);
        else
            put_symbol(&writer, bytes[place]);
        written += repeated >= SHORTEST_REPEAT ? repeated : 1;
    }
    put_symbol(&writer, END_OF_BLOCK);
    put_bits(&writer, 0, 7); // sends the last bits
}

uint32_t deflate_checksum(const uint8_t *bytes, size_t length) {
    enum { MODULUS = 65521 };
    uint32_t sum = 1, sum_of_sums = 0;
    for (size_t index = 0; index < length; index++) {
        sum = (sum + bytes[index]) % MODULUS;
        sum_of_sums = (sum_of_sums + sum) % MODULUS;
    }
    return sum_of_sums << 16 | sum;
}

void deflate_zlib(const uint8_t *bytes, size_t length, Text *output) {
    text_append(output, "\x78\x01");
    deflate_bytes(bytes, length, output);
    uint32_t checksum = deflate_checksum(bytes, length);
    for (int shift = 24; shift >= 0; shift -= 8)
        text_append_character(output, (char)(checksum >> shift));
}
