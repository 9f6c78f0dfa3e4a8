#include "io.h"

#include <stdio.h>
#include <stdlib.h>

enum { HEAP_PIECE = 1 << 20, ALIGNMENT = sizeof(void *) };

int read_int(void) {
    int number;
    if (scanf("%d", &number) != 1)
        abort();
    return number;
}

void print_int(int number) {
    printf("%d", number);
}

void print_string(const char *string) {
    fputs(string, stdout);
}

void print_character(int character) {
    putchar(character);
}

// As in io.s, so that a benchmark does not time the C library's `malloc`.
void *allocate(size_t size) {
    static char *next;
    static size_t available;
    size = (size + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
    if (size >= available) {
        available = size + HEAP_PIECE;
        next = calloc(available, 1);
        if (!next)
            abort();
    }
    next += size;
    available -= size;
    return next - size;
}

int main(void) {
    program();
}
