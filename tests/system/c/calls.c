// Variable arguments, frames of a size known late, and calls and jumps through tables.
#include <stdarg.h>

#include "io.h"

#define APART __attribute__((noinline))

typedef struct {
    int key;
    double value;
} Pair;

volatile int seed = 5;

APART void print_list(const char *format, va_list list) {
    for (; *format; format++)
        if (*format == 'i')
            put_integer(va_arg(list, int));
        else if (*format == 'l')
            put_integer(va_arg(list, long long));
        else if (*format == 'd')
            put_double(va_arg(list, double));
        else if (*format == 'p')
            put_double(va_arg(list, Pair).value);
        else
            put_string(va_arg(list, const char *));
}

APART void print_twice(const char *format, ...) {
    va_list list, copy;
    va_start(list, format);
    va_copy(copy, list);
    print_list(format, list);
    print_list(format, copy);
    va_end(copy);
    va_end(list);
}

APART double many(float a, double b, int c, long long d, float e, char f, double g, short h) {
    return a + b * c - (int)(d >> 32) + e / f + g * h;
}

APART int triangle(int size) {
    int rows[size][size + 1];
    char *scratch = __builtin_alloca(size * 3 + 1);
    for (int row = 0; row < size; row++)
        for (int column = 0; column <= size; column++)
            rows[row][column] =
                row && column ? rows[row - 1][column - 1] + rows[row - 1][column] : 1;
    for (int index = 0; index <= size * 3; index++)
        scratch[index] = (char)index;
    return rows[size - 1][size / 2] + scratch[size] + (size > 1 ? triangle(size - 1) : 0);
}

APART long misalignment(int size) {
    double variable[size];
    _Alignas(32) char fixed[3];
    void *volatile addresses[] = {variable, fixed};
    return (long)addresses[0] % 8 + (long)addresses[1] % 32;
}

APART int choose(int key, int value) {
    switch (key) {
    case -2: return value * 3;
    case -1: value += 4; // fall through
    case 0: return value ^ 85;
    case 1: return value / 7;
    case 3: return choose(key + 1, -value);
    case 4: return value << 9;
    case 5 ... 7: return value % 5;
    case 1000: return 1;
    default: return ~value;
    }
}

APART int interpret(const char *program) {
    static const void *const actions[] = {&&stop, &&increase, &&twice};
    int value = 0;
increase:
    value += 3;
    goto *actions[*program++ - '0'];
twice:
    value *= 2;
    goto *actions[*program++ - '0'];
stop:
    return value;
}

static int lower(int left, int right) {
    return left < right ? left : right;
}

int (*operations[])(int, int) = {choose, lower};

APART int apply(int which, int left, int right) {
    return operations[which % 2](left, right);
}

int main(void) {
    print_twice("ilsd", seed, 1LL << 40, "text\n", 0.25F);
    print_twice("dilpiid", 1e100, -1, -2LL, (Pair){1, 2.5}, 3, 4, -0.0);
    put_double(many(0.5F, 1.1, seed, -9LL * 65536 * 65536, 3, 7, 1e-3, -2));
    put_integer(triangle(2 * seed));
    put_integer(misalignment(seed));
    for (int key = -3; key < 2 * seed; key++)
        put_integer(apply(0, key, 100 + key) + apply(seed, key, 2));
    put_integer(interpret("1221210"));
    return 0;
}
