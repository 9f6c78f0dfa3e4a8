#include "io.h"

#ifdef SIMULATED
void put_character(int character) {
    register int service __asm__("$2") = 11, argument __asm__("$4") = character;
    __asm__ volatile("syscall" : : "r"(service), "r"(argument));
}
#else
#include <stdio.h>

void put_character(int character) {
    putchar(character);
}
#endif

void put_string(const char *string) {
    while (*string)
        put_character(*string++);
}

void put_integer(long long value) {
    for (int shift = 60; shift >= 0; shift -= 4)
        put_character("0123456789abcdef"[value >> shift & 15]);
    put_character('\n');
}

void put_double(double value) {
    union {
        double real;
        long long bits;
    } number = {value};
    put_integer(number.bits);
}

// These replace the weak definitions of linking.c.

int replaced_values[4] = {30};

int replaced(void) {
    return 10;
}

int replaced_alias(void) {
    return 40;
}
