// Jump tables, pointers to functions, recursion, tail calls and variable arguments.
#include <stdarg.h>

#include "io.h"

static int ackermann(int m, int n) {
    return m == 0 ? n + 1 : n == 0 ? ackermann(m - 1, 1) : ackermann(m - 1, ackermann(m, n - 1));
}

__attribute__((noinline)) static int interpret(const char *code) {
    int value = 0;
    for (;; code++)
        switch (*code) {
        case 'a': value += 3; break;
        case 'b': value *= 7; break;
        case 'c': put_integer(value); break;
        case 'd': value = -value; break;
        case 'e': value ^= 0x55555; break;
        case 'f': value = ackermann(2, value & 3); break;
        default: return value;
        }
}

static int sum(int count, ...) {
    va_list arguments;
    va_start(arguments, count);
    int total = 0;
    while (count-- > 0)
        total += va_arg(arguments, int);
    va_end(arguments);
    return total;
}

// gcc makes one of these twins another name for the other.
static int twice(int value) {
    return 2 * value;
}

static int doubled(int value) {
    return 2 * value;
}

static int (*volatile functions[])(int) = {twice, doubled};

int main(int count, char **arguments) {
    put_integer(interpret("abcdecfcabc"));
    put_integer(sum(7, 1, 2, 3, 4, 5, 6, 7));
    put_integer(functions[0](4) + functions[1](9));
    int squares[count + 5];
    for (int i = 0; i < count + 5; i++)
        squares[i] = i * i;
    put_integer(squares[count + 4] + (arguments[count] == 0));
    return 0;
}
