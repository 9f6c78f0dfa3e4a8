// Bytes and strings, for the simulator: writes words, encodes them, decodes them, and checks the
// sum.
#include "io.h"

enum { LENGTH = 30000 };
static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
static unsigned char text[LENGTH + 1], encoded[LENGTH / 3 * 4 + 1], values[256];
static unsigned remainders[256];

static void write_words(unsigned seed) {
    for (int i = 0; i < LENGTH; i++) {
        seed = seed * 1664525 + 1013904223;
        text[i] = seed >> 29 == 0 ? ' ' : 'a' + (seed >> 16) % 26;
    }
}

static void encode(const unsigned char *from, unsigned char *to) {
    for (; *from; from += 3) {
        unsigned bits = from[0] << 16 | from[1] << 8 | from[2];
        for (int shift = 18; shift >= 0; shift -= 6)
            *to++ = digits[bits >> shift & 63];
    }
}

static void decode(const unsigned char *from, unsigned char *to) {
    for (unsigned bits = 0, count = 0; *from; from++) {
        bits = bits << 6 | values[*from];
        count += 6;
        if (count >= 8) {
            count -= 8;
            *to++ = bits >> count;
        }
    }
}

static void capitalise(unsigned char *string) {
    for (unsigned char previous = ' '; *string; previous = *string++)
        if (previous == ' ' && *string >= 'a' && *string <= 'z')
            *string += 'A' - 'a';
}

static unsigned checksum(unsigned sum, const unsigned char *string) {
    while (*string)
        sum = sum >> 8 ^ remainders[(sum ^ *string++) & 255];
    return sum;
}

void program(void) {
    for (unsigned i = 0; i < 256; i++) {
        remainders[i] = i;
        for (int bit = 0; bit < 8; bit++)
            remainders[i] = remainders[i] >> 1 ^ (remainders[i] & 1 ? 0xedb88320 : 0);
    }
    for (int i = 0; i < 64; i++)
        values[(int)digits[i]] = i;
    unsigned sum = 0;
    for (int round = read_int(); round > 0; round--) {
        write_words(round);
        encode(text, encoded);
        decode(encoded, text);
        capitalise(text);
        sum = checksum(checksum(sum, text), encoded);
    }
    print_int((int)sum);
    print_character('\n');
}
