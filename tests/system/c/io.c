#include "io.h"

#ifdef __mips__
void put_character(int character) {
    register int service __asm__("$2") = 11, argument __asm__("$4") = character;
    __asm__ volatile("syscall" : : "r"(service), "r"(argument));
}

// gcc calls these two on its own.
void *memset(void *target, int byte, unsigned size) {
    for (volatile char *next = target; size > 0; size--)
        *next++ = (char)byte;
    return target;
}

void *memcpy(void *target, const void *source, unsigned size) {
    for (unsigned index = 0; index < size; index++)
        ((volatile char *)target)[index] = ((const char *)source)[index];
    return target;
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

// In hexadecimal: dividing 64 bits would need gcc's library.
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
