// Functions on strings that ISO C lacks. Case means that of ASCII, whatever the locale.
#pragma once

#include <stdbool.h>
#include <stddef.h>

bool string_equals_ignoring_case(const char *one, const char *other);
// Compares at most `length` bytes.
bool string_starts_alike(const char *one, const char *other, size_t length);
bool string_contains_ignoring_case(const char *string, const char *part);

// Like `strcmp`, but runs of digits compare as numbers: "case2" comes before "case10".
int string_compare_naturally(const char *one, const char *other);

// The first such character, or else the string's end.
const char *string_find_or_end(const char *string, char character);
// Ends `*rest` at the first separator, and gives that piece. `*rest` then points past the
// separator, or is NULL after the last piece.
char *string_split(char **rest, char separator);
