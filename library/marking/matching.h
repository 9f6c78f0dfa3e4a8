// Compares what a program printed with what was expected, exactly or more loosely.
#pragma once

#include "library/marking/pattern.h"

typedef enum {
    MATCH_EXACT,
    MATCH_TRAILING_SPACE,
    MATCH_TOKENS,
    MATCH_NUMBERS,
    MATCH_REGEX,
} TextMatch;

extern const char *const TEXT_MATCH_NAMES[]; // as an assignment writes them, then NULL

typedef struct {
    mlc_Bytes bytes;
    TextMatch match;
    double tolerance;
    const OutputPattern *pattern; // for MATCH_REGEX
} ExpectedText;

bool text_matches(Context *context, const ExpectedText *expected, mlc_Bytes got);
// The lines of both texts around their difference. They live in the arena.
mlc_Mismatch text_mismatch(Arena *arena, const char *subject, const ExpectedText *expected,
                           mlc_Bytes got);
// The first lines of a text, safe to show. `line_end` follows each line that has an end.
const char *text_beginning(Arena *arena, mlc_Bytes text, const char *line_end);
