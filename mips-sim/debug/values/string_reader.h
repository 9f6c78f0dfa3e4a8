// Reads the characters of a value, however the program keeps them, so that strings can be compared.
// A StringReader borrows the machine and the value's own string.
#pragma once

#include "mips-sim/debug/values/value.h"

typedef struct {
    const Machine *machine;
    const char *literal; // if NULL, the characters are in memory
    uint32_t address, stride, remaining;
    bool ends_at_zero;
} StringReader;

// Whether a comparison is about the characters, rather than the numbers or the addresses.
bool values_compare_as_strings(DebugValue left, DebugValue right);

// False if the value cannot be a string. In assembly, any number is the address of one.
bool string_reader_open(const Machine *machine, DebugValue value, StringReader *reader);
// As `strcmp`. A string ends where memory does, so a null pointer is the empty string.
int string_reader_compare(StringReader *first, StringReader *second);
