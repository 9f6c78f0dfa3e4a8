// The properties of Unicode characters. They come from constant tables, which
// mk/unicode_tables.c makes at build time, so that every host gives the same answers.
#pragma once

#include <stddef.h>
#include <stdint.h>

// Unicode's general categories, in its own order. Each name ends with Unicode's abbreviation.
typedef enum {
    UNICODE_UNASSIGNED_CN,
    UNICODE_LETTER_LU,
    UNICODE_LETTER_LL,
    UNICODE_LETTER_LT,
    UNICODE_LETTER_LM,
    UNICODE_LETTER_LO,
    UNICODE_MARK_MN,
    UNICODE_MARK_MC,
    UNICODE_MARK_ME,
    UNICODE_NUMBER_ND,
    UNICODE_NUMBER_NL,
    UNICODE_NUMBER_NO,
    UNICODE_PUNCTUATION_PC,
    UNICODE_PUNCTUATION_PD,
    UNICODE_PUNCTUATION_PS,
    UNICODE_PUNCTUATION_PE,
    UNICODE_PUNCTUATION_PI,
    UNICODE_PUNCTUATION_PF,
    UNICODE_PUNCTUATION_PO,
    UNICODE_SYMBOL_SM,
    UNICODE_SYMBOL_SC,
    UNICODE_SYMBOL_SK,
    UNICODE_SYMBOL_SO,
    UNICODE_SPACE_ZS,
    UNICODE_SEPARATOR_ZL,
    UNICODE_SEPARATOR_ZP,
    UNICODE_CONTROL_CC,
    UNICODE_FORMAT_CF,
    UNICODE_SURROGATE_CS,
    UNICODE_PRIVATE_CO,
} UnicodeCategory;

enum { UNICODE_LAST = 0x10ffff, UNICODE_MOST_PARTS = 4 };

UnicodeCategory unicode_category(int32_t character);
// The number of terminal cells that it takes: 0, 1 or 2.
uint32_t unicode_width(int32_t character);
int32_t unicode_lowercase(int32_t character);

// Splits a character into its letter and its accents, and gives their number. One that has no
// accent is its own only part, and so is a Hangul syllable.
size_t unicode_decompose(int32_t character, int32_t parts[UNICODE_MOST_PARTS]);
// The reverse, in place: joins each accent to its letter where Unicode has one character for both.
// Gives the new count.
size_t unicode_compose(int32_t *characters, size_t count);
