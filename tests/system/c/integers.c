// Arithmetic of every width, rotations, bit fields and byte swaps.
#include "io.h"

static volatile int values[] = {0, 1, -1, 7, -13, 255, 32768, -65536, 0x7fffffff, 0x12345678};

struct Fields {
    unsigned low : 5, middle : 11;
    int high : 9;
};

static unsigned rotate(unsigned value, unsigned amount) {
    return value << (amount & 31) | value >> (-amount & 31);
}

static void combine(int left, int right) {
    put_integer((long long)left * right + ((unsigned long long)(unsigned)left << (right & 31)));
    if (right)
        put_integer((left / right) ^ (left % right) ^ (int)((unsigned)left / (unsigned)right));
    put_integer(rotate(left, right) ^ rotate(left, 11) ^ __builtin_bswap32(right));
    put_integer((signed char)left + (short)right + (unsigned char)right + (left / 10));
    put_integer((left < right) + 2 * ((unsigned)left <= (unsigned)right) + 4 * (left == 7));
    put_integer(left > right ? left : right);
    put_integer(left ? __builtin_clz(left) : 32);
    struct Fields fields = {left, right, left ^ right};
    fields.middle += 3;
    put_integer(fields.low + fields.middle + fields.high);
}

int main(void) {
    for (int i = 0; i < 10; i++)
        for (int j = 0; j < 10; j++)
            combine(values[i], values[j]);
    return 0;
}
