// Sets of Unicode characters, kept as ranges. They live in the arena given when they are made.
#pragma once

#include <stdbool.h>

#include "base/text.h"
#include "base/vector.h"

enum { LAST_CHARACTER = 0x10ffff };
// A scanner reads bytes, and two more symbols, which take no room in the text.
enum { LAST_BYTE = 0xff, END_OF_INPUT, START_OF_LINE };

typedef struct {
    int32_t first, last;
} CharacterRange;

// The ranges are in order, and neither overlap nor touch. After pushing some, call `..._tidy`.
typedef VECTOR(CharacterRange) CharacterSet;

void characters_tidy(Context *context, CharacterSet *set);
CharacterSet characters_single(Arena *arena, int32_t character);
CharacterSet characters_complement(Arena *arena, const CharacterSet *set);
CharacterSet characters_range(Arena *arena, int32_t first, int32_t last);
CharacterSet characters_union(Arena *arena, const CharacterSet *left, const CharacterSet *right);
CharacterSet characters_minus(Arena *arena, const CharacterSet *left, const CharacterSet *right);
// Adds a class of POSIX, such as `[:alpha:]`, or `\d`, `\w` or `\s`, if the text starts with one.
// Gives its length, or 0.
uint32_t characters_add_class(Arena *arena, CharacterSet *set, const char *text);
bool characters_contain(const CharacterSet *set, int32_t character);
// Whether the set is best written `[^...]`.
bool characters_are_negated(const CharacterSet *set);
// A member of a set that is not empty: one that can be typed, if there is any.
int32_t characters_sample(const CharacterSet *set);

// As an expression would have it: `a`, `\*`, `[a-z]`, `[^"]`.
void characters_write(Text *output, const CharacterSet *set);
// The same for a label, where an operator needs no backslash.
void characters_write_label(Text *output, const CharacterSet *set);
// The label of a scanner's transition.
void characters_write_bytes(Text *output, const CharacterSet *set);
// A word, with escapes for what cannot be seen, or ε.
void characters_write_word(Text *output, const char *word, size_t length);
