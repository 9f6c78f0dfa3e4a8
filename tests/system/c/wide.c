// 64-bit integers, and all else for which a compiler calls its support routines.
#include "io.h"

typedef unsigned long long Unsigned;

#define COUNT(array) (int)(sizeof(array) / sizeof *(array))

volatile long long integers[] = {
    0, 1, -1, 10, -7, 0x7fffffff, 0x80000000, 0xffffffff, 0x100000000, -0x100000001,
    0x123456789abcdef, 0x7fffffffffffffff, -0x7fffffffffffffff,
    // Rounded to a double first, these two would then become the wrong float.
    0x4000004000000001, -0x7fffff7fffffffff, 0x20000000000001};
volatile double reals[] = {0, 0.99, 1.5, 2147483648.5, 4294967295.75, 4294967296, 1e15 + 0.5, 9e18};

static Unsigned total;

static void mix(Unsigned value) {
    total = (total << 7 | total >> 57) * 31 + value;
}

static void divide_and_shift(long long left) {
    for (int index = 1; index < COUNT(integers); index++) {
        long long right = integers[index];
        mix(left / right);
        mix(left % right);
        mix((Unsigned)left / right);
        mix((Unsigned)left % right);
        mix((left < right) + 2 * ((Unsigned)left < (Unsigned)right) + (Unsigned)left * right);
    }
    for (volatile int count = 0; count < 64; count++) {
        mix((Unsigned)left << count);
        mix(left >> count);
        mix((Unsigned)left >> count);
    }
}

static void count_bits(long long value) {
    int low = (int)value;
    mix(__builtin_popcountll(value) + 100 * __builtin_popcount(low));
    mix(__builtin_parityll(value) + 100 * __builtin_parity(low));
    mix(__builtin_ffsll(value) + 100 * __builtin_ffs(low));
    mix(__builtin_clrsbll(value) + 100 * __builtin_clrsb(low));
    mix(value ? __builtin_clzll(value) + 100 * __builtin_ctzll(value) : 0);
    mix(low ? __builtin_clz(low) + 100 * __builtin_ctz(low) : 0);
    mix(__builtin_bswap64(value) + __builtin_bswap32(low));
}

static void move_bytes(int size) {
    char text[24] = "abcdefghijklmnopqrstuvw", copy[24];
    __builtin_memset(copy, 200, size + 12);
    __builtin_memcpy(copy, text, size);
    __builtin_memmove(text + 2, text, size);
    __builtin_memmove(text + 9, text + 10, size);
    put_string(text);
    int order = __builtin_memcmp(copy, "abcdefghijklmnop", size + size % 2);
    put_integer((order > 0) - (order < 0) + 10 * __builtin_strlen(text + size));
}

int main(void) {
    for (int index = 0; index < COUNT(integers); index++) {
        long long value = integers[index];
        divide_and_shift(value);
        put_integer(total);
        count_bits(value);
        put_integer(total);
        put_double((double)value);
        put_double((double)(Unsigned)value);
        put_double((float)value);
        put_double((float)(Unsigned)value);
    }
    for (int index = 0; index < COUNT(reals); index++) {
        double real = reals[index];
        put_integer((long long)real + 3 * (Unsigned)(long long)-real);
        put_integer((Unsigned)(2 * real));
        put_integer((long long)(float)-real + 3 * (Unsigned)(float)(2 * real));
    }
    for (volatile int size = 0; size < 12; size += 3)
        move_bytes(size);
    return 0;
}
