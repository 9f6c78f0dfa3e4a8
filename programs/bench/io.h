// What the C twin of a benchmark may call. io.c has these for a host with a C library, and io.s for
// the simulator. A twin starts at `program`.
#pragma once

#include <stddef.h>

void program(void);

int read_int(void);
void print_int(int number);
void print_string(const char *string);
void print_character(int character);
// The memory is zeroed, and never given back.
void *allocate(size_t size) __attribute__((malloc, returns_nonnull));
