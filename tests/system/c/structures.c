// Structures and unions, passed and returned by value, and bit-fields.
#include "io.h"

#define APART __attribute__((noinline))

typedef struct {
    char a, b, c;
} Three;
typedef struct {
    float x, y;
} Point;
typedef struct {
    char tag;
    double real;
    long long wide;
    short last;
} Mixed;
typedef union {
    double real;
    unsigned words[2];
    unsigned char bytes[8];
} Overlay;
typedef struct {
    unsigned low : 3;
    int middle : 11;
    unsigned flag : 1;
    long long wide : 40;
    signed char tiny : 2;
} Fields;
typedef struct __attribute__((packed)) {
    char tag;
    long long wide;
    unsigned across : 29;
    double real;
} Packed;

volatile int seed = 7;

APART Three rotate(Three three) {
    return (Three){three.b, three.c, three.a};
}

APART Point between(int weight, Point from, Point to) {
    return (Point){(from.x * weight + to.x) / 4, (from.y * weight + to.y) / 4};
}

// The structure starts in registers and ends on the stack.
APART Mixed combine(int first, Mixed mixed, float scale, Three three, double more) {
    mixed.real = mixed.real * scale + more;
    mixed.wide += (long long)first << 33 | three.c;
    mixed.last = (short)(mixed.last - mixed.tag);
    return mixed;
}

APART Overlay flip(Overlay overlay) {
    overlay.bytes[7] ^= 0x80;
    overlay.words[0] += 1;
    return overlay;
}

APART Fields advance(Fields fields, int step) {
    fields.low += step;
    fields.middle -= 300 * step;
    fields.flag ^= 1;
    fields.wide = fields.wide * -3 + fields.middle;
    fields.tiny++;
    return fields;
}

APART void repack(Packed *packed, int step) {
    packed->wide = packed->wide * 5 + step;
    packed->across += 0x1234567 * step;
    packed->real /= 3;
}

int main(void) {
    Three three = {1, (char)seed, -3};
    Mixed mixed = {'m', 0.1, -5, 1000};
    Fields fields = {1, -2, 0, 0x123456789, 1};
    Packed packed[3] = {{1, 2, 3, 4.5}, {6, -7, 8, 9.5}};
    for (int round = 0; round < seed; round++) {
        three = rotate(three);
        mixed = combine(round, mixed, 1.5F, three, seed);
        fields = advance(fields, round);
        repack(&packed[round % 2], round);
        packed[2] = packed[round % 2];
        put_integer(three.a + 256 * three.b + mixed.wide + mixed.last);
        put_integer(fields.low + fields.middle + fields.flag + fields.wide + fields.tiny);
        put_integer(packed[2].wide ^ packed[2].across);
        put_double(mixed.real + packed[2].real);
    }
    Point point = between(seed, (Point){1.25F, -2}, (Point){0.1F, 1e10F});
    put_double(point.x);
    put_double(point.y);
    put_double(flip((Overlay){mixed.real}).real);
    return 0;
}
