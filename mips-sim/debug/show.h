// How the tools write numbers and a program's own text. Each function appends to the caller's Text.
#pragma once

#include "base/text.h"

// In decimal, and in hexadecimal too if it looks like an address or a pattern of bits.
void show_word(uint32_t word, Text *output);
// With the fewest digits that tell it from its neighbours.
void show_single(uint32_t bits, Text *output);
void show_double(uint64_t bits, Text *output);
// As it would be written between such quotes, in ASCII.
void show_escaped_byte(uint8_t byte, char quote, Text *output);

// Text with a `?` for each control character, and tabs turned into spaces, cut if very long.
void show_text(const char *bytes, size_t length, Text *output);
