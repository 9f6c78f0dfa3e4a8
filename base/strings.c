#include "base/strings.h"

#include <stdint.h>
#include <string.h>

static char lower(char character) {
    return character >= 'A' && character <= 'Z' ? (char)(character - 'A' + 'a') : character;
}

bool string_starts_alike(const char *one, const char *other, size_t length) {
    for (size_t index = 0; index < length && (one[index] || other[index]); index++)
        if (lower(one[index]) != lower(other[index]))
            return false;
    return true;
}

bool string_equals_ignoring_case(const char *one, const char *other) {
    return string_starts_alike(one, other, SIZE_MAX);
}

bool string_contains_ignoring_case(const char *string, const char *part) {
    for (size_t length = strlen(part); !string_starts_alike(string, part, length); string++)
        if (!*string)
            return false;
    return true;
}

static bool is_digit(char character) {
    return character >= '0' && character <= '9';
}

static size_t digit_count(const char *string) {
    return strspn(string, "0123456789");
}

// This is the order of glibc's `strverscmp`. A number with a leading zero is read as a fraction, so
// 000 < 00 < 01 < 010 < 09 < 0 < 1 < 9 < 10.
int string_compare_naturally(const char *one, const char *other) {
    size_t common = 0;
    while (one[common] && one[common] == other[common])
        common++;
    size_t start = common;
    while (start > 0 && is_digit(one[start - 1]))
        start--;
    size_t digits = digit_count(one + start), other_digits = digit_count(other + start);
    bool are_whole = digits && other_digits && one[start] != '0' && other[start] != '0';
    if (are_whole && digits != other_digits)
        return digits < other_digits ? -1 : 1;
    bool follows_zeros = start < common && strspn(one + start, "0") >= common - start;
    if (follows_zeros && is_digit(one[common]) != is_digit(other[common]))
        return is_digit(one[common]) ? -1 : 1;
    return (uint8_t)one[common] - (uint8_t)other[common];
}

const char *string_find_or_end(const char *string, char character) {
    const char *found = strchr(string, character);
    return found ? found : string + strlen(string);
}

char *string_split(char **rest, char separator) {
    char *piece = *rest, *end = piece ? strchr(piece, separator) : NULL;
    if (end)
        *end++ = '\0';
    *rest = end;
    return piece;
}
