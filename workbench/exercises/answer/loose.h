// Reads text as people type it: in either case, with or without accents, with the signs of a word
// processor, of Markdown or of LaTeX. Results live in the arena given.
//
// `choices` lists keywords in lower case and without accents, as in "first|premier|premiers".
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "base/arena.h"

// Without markup, and with one spelling for each kind of arrow, dash, quote and blank.
const char *loose_plain(Arena *arena, const char *text);
// In lower case, without accents.
const char *loose_fold(Arena *arena, const char *text, size_t length);
// A copy without the blanks at its ends.
const char *loose_trim(Arena *arena, const char *start, const char *end);

const char *loose_skip_blanks(const char *text);
// The end of the letters, digits and `_` that start here.
const char *loose_word_end(const char *text);
uint32_t loose_word_count(const char *text);

// If the longest of the choices is at `*cursor`, moves past it and the blanks after it. A choice
// that ends in a letter must not be followed by one.
bool loose_take(const char **cursor, const char *choices);
bool loose_starts(const char *text, const char *choices);
bool loose_is(const char *text, const char *choices);
// Where one of the choices starts a word, or NULL.
const char *loose_find(const char *text, const char *choices);
// Takes a number in decimal, or in hexadecimal after `0x`.
bool loose_take_number(const char **cursor, uint32_t *number);

#define LOOSE_ARROWS "→|->|-->"
#define LOOSE_RELATIONS "=|:|:=|;|,"
#define LOOSE_YES "yes|y|oui|o|true|vrai|1|x|✓|✔"
#define LOOSE_NO "no|n|non|false|faux|0|-|✗"
#define LOOSE_NOTHING "-|--|∅|ø|{}|{ }|none|aucun|aucune|rien|empty|vide|error|err|erreur"
