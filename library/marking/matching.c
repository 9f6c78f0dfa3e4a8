#include "library/marking/matching.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "base/diff.h"
#include "base/encoding.h"
#include "library/diagnostics.h"

const char *const TEXT_MATCH_NAMES[] = {"exact",   "trailing-space", "tokens",
                                        "numbers", "regex",          NULL};

enum { LINES_BEFORE = 3, SHOWN_LINES = 10, SHOWN_BYTES = 200, BYTES_BEFORE = 60 };

// Where two texts part: an offset in each.
typedef struct {
    bool is_found;
    size_t expected, got;
} Parting;

static Parting part_exactly(mlc_Bytes expected, mlc_Bytes got) {
    size_t offset = 0;
    while (offset < MINIMUM(expected.size, got.size) && expected.bytes[offset] == got.bytes[offset])
        offset++;
    return (Parting){offset < MAXIMUM(expected.size, got.size), offset, offset};
}

// A run of a text's bytes. It is empty only at the text's end.
typedef struct {
    size_t start, end;
} Piece;

static Piece next_token(mlc_Bytes text, size_t start) {
    while (start < text.size && isspace((uint8_t)text.bytes[start]))
        start++;
    size_t end = start;
    while (end < text.size && !isspace((uint8_t)text.bytes[end]))
        end++;
    return (Piece){start, end};
}

// 0 past the end.
static uint8_t byte_at(mlc_Bytes text, size_t offset) {
    return offset < text.size ? (uint8_t)text.bytes[offset] : 0;
}

static size_t skip_digits(mlc_Bytes text, size_t offset) {
    while (isdigit(byte_at(text, offset)))
        offset++;
    return offset;
}

// A sign that follows a digit is an operator, as in `3-1`.
static Piece next_number(mlc_Bytes text, size_t from) {
    size_t start = from;
    while (start < text.size && !isdigit(byte_at(text, start)))
        start++;
    if (start == text.size)
        return (Piece){start, start};
    size_t end = skip_digits(text, start);
    if (byte_at(text, start) == '0' && (byte_at(text, start + 1) | ' ') == 'x') {
        for (end = start + 2; isxdigit(byte_at(text, end));)
            end++;
    } else {
        if (byte_at(text, end) == '.' && isdigit(byte_at(text, end + 1)))
            end = skip_digits(text, end + 1);
        size_t exponent =
            end + 1 + (byte_at(text, end + 1) == '-' || byte_at(text, end + 1) == '+');
        if ((byte_at(text, end) | ' ') == 'e' && isdigit(byte_at(text, exponent)))
            end = skip_digits(text, exponent);
    }
    bool has_sign = start > from + (from > 0) && text.bytes[start - 1] == '-';
    return (Piece){start - has_sign, end};
}

static bool are_same_bytes(mlc_Bytes one, Piece first, mlc_Bytes other, Piece second) {
    return first.end - first.start == second.end - second.start &&
           memcmp(one.bytes + first.start, other.bytes + second.start, first.end - first.start) ==
               0;
}

// NaN for an integer that a double cannot hold exactly, so that only its digits can match.
static double value_of(mlc_Bytes text, Piece piece) {
    enum { EXACT_DIGITS = 15 };
    char digits[400] = "";
    memcpy(digits, text.bytes + piece.start, MINIMUM(piece.end - piece.start, sizeof digits - 1));
    const char *significant = digits + strspn(digits, "-0");
    bool is_long_integer = strlen(significant) > EXACT_DIGITS && !strpbrk(significant, ".eE");
    return piece.end == piece.start || is_long_integer ? __builtin_nan("") : strtod(digits, NULL);
}

// The slack makes up for rounding: 0.3 - 0.2 is a little less than 0.1, and 0.4 - 0.3 a little
// more.
static bool is_within(double expected, double got, double tolerance) {
    return __builtin_fabs(expected - got) <= tolerance * (1 + 1e-9);
}

static Parting part_by_pieces(const ExpectedText *expected, mlc_Bytes got) {
    bool has_numbers = expected->match == MATCH_NUMBERS;
    Piece (*next)(mlc_Bytes, size_t) = has_numbers ? next_number : next_token;
    for (Piece left = {0}, right = {0};;) {
        left = next(expected->bytes, left.end);
        right = next(got, right.end);
        bool is_same = are_same_bytes(expected->bytes, left, got, right) ||
                       (has_numbers && is_within(value_of(expected->bytes, left),
                                                 value_of(got, right), expected->tolerance));
        if (!is_same || left.start == left.end)
            return (Parting){!is_same, left.start, right.start};
    }
}

static mlc_Bytes trimmed(Arena *arena, mlc_Bytes bytes) {
    Text text = {.context = arena->context};
    text_append_bytes(&text, bytes.bytes, bytes.size);
    diff_trim(&text);
    return export_text(arena, &text);
}

// It may replace both texts by what it has compared.
static Parting find_parting(Arena *arena, ExpectedText *expected, mlc_Bytes *got) {
    if (expected->match == MATCH_REGEX)
        return (Parting){.is_found = !pattern_matches(arena, expected->pattern, *got)};
    if (expected->match == MATCH_TRAILING_SPACE) {
        expected->bytes = trimmed(arena, expected->bytes);
        *got = trimmed(arena, *got);
    }
    return expected->match <= MATCH_TRAILING_SPACE ? part_exactly(expected->bytes, *got)
                                                   : part_by_pieces(expected, *got);
}

bool text_matches(Context *context, const ExpectedText *expected, mlc_Bytes got) {
    Arena scratch = {.context = context};
    ExpectedText copy = *expected;
    bool is_different = find_parting(&scratch, &copy, &got).is_found;
    arena_release(&scratch);
    return !is_different;
}

// ---- Showing ----

static size_t line_end_from(mlc_Bytes text, size_t offset) {
    const char *newline = memchr(text.bytes + offset, '\n', text.size - offset);
    return newline ? (size_t)(newline - text.bytes) : text.size;
}

static size_t character_start(mlc_Bytes text, size_t offset, size_t least) {
    for (int step = 1; step < UTF8_LONGEST; step++)
        offset -= offset > least && utf8_is_continuation((char)byte_at(text, offset));
    return offset;
}

// A long line is shown around `focus`, if it holds that offset.
static void append_line(mlc_Bytes text, Piece line, size_t focus, Text *output) {
    bool is_shifted = line.end - line.start > SHOWN_BYTES && focus <= line.end &&
                      focus > line.start + BYTES_BEFORE;
    size_t start =
        is_shifted ? character_start(text, focus - BYTES_BEFORE, line.start) : line.start;
    size_t end = line.end - start > SHOWN_BYTES ? character_start(text, start + SHOWN_BYTES, start)
                                                : line.end;
    text_append(output, start > line.start ? "…" : "");
    diff_append_visible(text.bytes + start, end - start, output);
    text_append(output, end < line.end ? "…" : "");
}

static const char *excerpt(Arena *arena, mlc_Bytes text, uint32_t first_line, size_t focus,
                           const char *line_end) {
    Text output = {.context = arena->context};
    size_t start = 0;
    for (uint32_t line = 1; start < text.size && line < first_line + SHOWN_LINES; line++) {
        size_t end = line_end_from(text, start);
        if (line >= first_line) {
            text_append(&output, line > first_line ? "\n" : "");
            append_line(text, (Piece){start, end}, focus, &output);
            text_append(&output, end < text.size ? line_end : "");
        }
        start = end + 1;
    }
    text_append(&output, start < text.size ? "\n…" : "");
    return export_text(arena, &output).bytes;
}

const char *text_beginning(Arena *arena, mlc_Bytes text, const char *line_end) {
    return excerpt(arena, text, 1, 0, line_end);
}

static uint32_t line_of(mlc_Bytes text, size_t offset) {
    uint32_t line = 1;
    for (size_t index = 0; index < offset; index++)
        line += text.bytes[index] == '\n';
    return line;
}

mlc_Mismatch text_mismatch(Arena *arena, const char *subject, const ExpectedText *expected,
                           mlc_Bytes got) {
    Arena scratch = {.context = arena->context};
    ExpectedText copy = *expected;
    Parting parting = find_parting(&scratch, &copy, &got);
    uint32_t line = line_of(got, parting.got),
             expected_line = line_of(copy.bytes, parting.expected);
    uint32_t earlier = MINIMUM(line, expected_line);
    uint32_t first = earlier - MINIMUM(earlier - 1, LINES_BEFORE);
    mlc_Mismatch mismatch = {subject, excerpt(arena, copy.bytes, first, parting.expected, "↵"),
                             excerpt(arena, got, first, parting.got, "↵"), first,
                             copy.match != MATCH_REGEX && line == expected_line ? line : 0};
    arena_release(&scratch);
    return mismatch;
}
