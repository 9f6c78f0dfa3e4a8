#include "base/diff.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "base/encoding.h"
#include "base/messages.h"
#include "base/unicode.h"

enum {
    WINDOW_LINES = 200, // how far past the first difference the texts are aligned
    CONTEXT_LINES = 2,
    SHOWN_LINES = 16,
    SHOWN_BYTES = 120,  // of one line
    QUOTED_BYTES = 400, // of a message, which may name two long paths
    BYTES_BEFORE_DIFFERENCE = 40,
};

typedef struct {
    const char *bytes;
    size_t length; // with its newline, if it has one
} Line;

typedef struct {
    Line lines[WINDOW_LINES];
    uint32_t count;
} Window;

typedef struct {
    Window expected, actual;
    // The length of the longest common subsequence of the two windows from these lines on.
    uint8_t common[WINDOW_LINES + 1][WINDOW_LINES + 1];
    size_t first_number;  // of the windows' first line
    size_t hidden_prefix; // bytes left out of long lines, so that the difference is in view
} Diff;

void diff_append_visible(const char *bytes, size_t length, Text *output) {
    for (size_t index = 0; index < length;) {
        int32_t character = 0;
        size_t size = utf8_decode(bytes + index, length - index, &character);
        UnicodeCategory category = unicode_category(character);
        if (size == 1 && (character == '\t' || character == '\r'))
            text_append(output, character == '\t' ? "\\t" : "\\r");
        else if (size == 0 || category == UNICODE_CONTROL_CC)
            text_format(output, "\\x%02x", (uint8_t)bytes[index]);
        else if (category == UNICODE_FORMAT_CF || category == UNICODE_UNASSIGNED_CN ||
                 (category == UNICODE_SPACE_ZS && character != ' '))
            text_format(output, "\\u%04x", (unsigned)character);
        else
            text_append_bytes(output, bytes + index, size);
        index += size ? size : 1;
    }
}

static void split(const Text *text, size_t offset, Window *window) {
    while (offset < text->length && window->count < WINDOW_LINES) {
        const char *start = text->bytes + offset;
        const char *newline = memchr(start, '\n', text->length - offset);
        size_t length = newline ? (size_t)(newline + 1 - start) : text->length - offset;
        window->lines[window->count++] = (Line){start, length};
        offset += length;
    }
}

static bool has_newline(Line line) {
    return line.bytes[line.length - 1] == '\n';
}

static void append_line(Line line, size_t hidden_prefix, size_t width, Text *output) {
    size_t length = line.length - has_newline(line);
    size_t start = length > width ? MINIMUM(hidden_prefix, length - width) : 0;
    size_t end = MINIMUM(length, start + width);
    // A cut falls between two characters, of 4 bytes at most.
    for (int step = 0; step < 3; step++) {
        start -= start > 0 && utf8_is_continuation(line.bytes[start]);
        end += end < length && utf8_is_continuation(line.bytes[end]);
    }
    text_append(output, start > 0 ? "..." : "");
    diff_append_visible(line.bytes + start, end - start, output);
    text_append(output, end < length ? "..." : "");
}

void diff_quote(const Text *text, Text *output) {
    Window window = {0};
    split(text, 0, &window);
    for (uint32_t index = 0; index < MINIMUM(window.count, SHOWN_LINES); index++) {
        text_append(output, "    ");
        append_line(window.lines[index], 0, QUOTED_BYTES, output);
        text_append(output, "\n");
    }
    text_append(output, window.count > SHOWN_LINES ? "    ...\n" : "");
}

static bool match(const Diff *diff, uint32_t left, uint32_t right) {
    if (left == diff->expected.count || right == diff->actual.count)
        return false;
    Line expected = diff->expected.lines[left], actual = diff->actual.lines[right];
    return expected.length == actual.length &&
           memcmp(expected.bytes, actual.bytes, actual.length) == 0;
}

static void align(Diff *diff) {
    for (uint32_t left = diff->expected.count; left-- > 0;)
        for (uint32_t right = diff->actual.count; right-- > 0;)
            diff->common[left][right] =
                match(diff, left, right)
                    ? diff->common[left + 1][right + 1] + 1
                    : MAXIMUM(diff->common[left + 1][right], diff->common[left][right + 1]);
}

// Opens both windows a little before the first byte that differs.
static void find_first_difference(Diff *diff, const Text *expected, const Text *actual) {
    size_t starts[CONTEXT_LINES + 1] = {0}; // of the last few lines, as a ring
    size_t line = 0, offset = 0;
    for (; offset < MINIMUM(expected->length, actual->length) &&
           expected->bytes[offset] == actual->bytes[offset];
         offset++)
        if (expected->bytes[offset] == '\n')
            starts[++line % COUNT_OF(starts)] = offset + 1;
    size_t column = offset - starts[line % COUNT_OF(starts)];
    size_t first = line - MINIMUM(line, CONTEXT_LINES);
    diff->hidden_prefix = column - MINIMUM(column, BYTES_BEFORE_DIFFERENCE);
    diff->first_number = first + 1;
    split(expected, starts[first % COUNT_OF(starts)], &diff->expected);
    split(actual, starts[first % COUNT_OF(starts)], &diff->actual);
}

static void append_row(const Diff *diff, char mark, uint32_t index, Text *output) {
    Line line = (mark == '+' ? diff->actual : diff->expected).lines[index];
    text_format(output, "  %c %4zu | ", mark, diff->first_number + index);
    append_line(line, diff->hidden_prefix, SHOWN_BYTES, output);
    size_t length = line.length - has_newline(line);
    if (mark != ' ' && length > 0 && line.bytes[length - 1] == ' ')
        text_format(output, "  %s", _(output->context, "(ends with a blank)"));
    if (mark != ' ' && !has_newline(line))
        text_format(output, "  %s", _(output->context, "(no newline at the end)"));
    text_append(output, "\n");
}

// Whether a line that both texts have is near enough to a change to be shown.
static bool is_context(const Diff *diff, uint32_t left, uint32_t right, uint32_t since_change) {
    for (uint32_t ahead = 1; ahead <= CONTEXT_LINES; ahead++)
        if (!match(diff, left + ahead, right + ahead))
            return since_change < CONTEXT_LINES || left + ahead < diff->expected.count ||
                   right + ahead < diff->actual.count;
    return since_change < CONTEXT_LINES;
}

// Of two ways that keep as many common lines, takes the one that pairs lines of one number.
static bool is_removal_next(const Diff *diff, uint32_t left, uint32_t right) {
    if (left == diff->expected.count || right == diff->actual.count)
        return left < diff->expected.count;
    int advantage = diff->common[left + 1][right] - diff->common[left][right + 1];
    return advantage > 0 || (advantage == 0 && left <= right);
}

static void append_rows(const Diff *diff, Text *output) {
    uint32_t left = 0, right = 0, shown = 0, since_change = 0;
    while (left < diff->expected.count || right < diff->actual.count) {
        if (shown == SHOWN_LINES || left == WINDOW_LINES || right == WINDOW_LINES) {
            text_append(output, "    ...\n");
            return;
        }
        if (match(diff, left, right)) {
            if (is_context(diff, left, right, since_change++)) {
                append_row(diff, ' ', left, output);
                shown++;
            }
            left++;
            right++;
            continue;
        }
        if (is_removal_next(diff, left, right))
            append_row(diff, '-', left++, output);
        else
            append_row(diff, '+', right++, output);
        shown++;
        since_change = 0;
    }
}

void diff_render(const Text *expected, const Text *actual, Text *output) {
    Diff *diff = memory_allocate(actual->context, sizeof *diff);
    find_first_difference(diff, expected, actual);
    align(diff);
    append_rows(diff, output);
    memory_release(diff);
}

void diff_trim(Text *text) {
    if (!text->length)
        return;
    static const char mark[] = "\xef\xbb\xbf";
    size_t index = strncmp(text->bytes, mark, strlen(mark)) == 0 ? strlen(mark) : 0;
    size_t kept = 0;
    for (; index < text->length; index++) {
        while (text->bytes[index] == '\n' && kept > 0 && text->bytes[kept - 1] != '\n' &&
               isspace((uint8_t)text->bytes[kept - 1]))
            kept--;
        text->bytes[kept++] = text->bytes[index];
    }
    while (kept > 0 && isspace((uint8_t)text->bytes[kept - 1]))
        kept--;
    text_truncate(text, kept);
    text_append(text, kept ? "\n" : "");
}
