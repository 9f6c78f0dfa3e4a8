// How the tools write numbers and a program's own text. A function appends to the caller's Text,
// or gives a string that lives in the caller's arena.
#pragma once

#include "base/arena.h"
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
// The same, for a name that a program chose.
const char *show_name(Arena *arena, const char *name);
// Moves a text to the arena, and leaves it empty.
const char *show_keep(Arena *arena, Text *text);
