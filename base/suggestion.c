#include "base/suggestion.h"

#include <string.h>

#include "base/encoding.h"
#include "base/unicode.h"

// A wrong letter case or accent is a smaller error than a wrong letter, however many there are.
enum { LONGEST_WORD = 63, VARIANT_COST = 1, EDIT_COST = LONGEST_WORD + 1 };

typedef struct {
    int32_t written[LONGEST_WORD], plain[LONGEST_WORD];
    size_t length;
} Word;

static int32_t plain_letter(int32_t letter) {
    int32_t parts[UNICODE_MOST_PARTS] = {letter};
    if (letter >= 0x80)
        unicode_decompose(letter, parts);
    return unicode_lowercase(parts[0]);
}

static bool read_word(const char *text, Word *word) {
    const char *end = text + strnlen(text, sizeof word->written + 1);
    for (word->length = 0; text < end && word->length < LONGEST_WORD; word->length++) {
        word->written[word->length] = utf8_next(&text, end);
        word->plain[word->length] = plain_letter(word->written[word->length]);
    }
    return text == end;
}

static uint32_t replacement_cost(const Word *from, size_t row, const Word *to, size_t column) {
    if (from->written[row] == to->written[column])
        return 0;
    return from->plain[row] == to->plain[column] ? VARIANT_COST : EDIT_COST;
}

// Levenshtein's distance, in which two swapped neighbours also count as one edit.
static uint32_t distance(const Word *from, const Word *to) {
    uint32_t cost[LONGEST_WORD + 1][LONGEST_WORD + 1];
    for (size_t row = 0; row <= from->length; row++)
        for (size_t column = 0; column <= to->length; column++) {
            if (row == 0 || column == 0) {
                cost[row][column] = (uint32_t)(row + column) * EDIT_COST;
                continue;
            }
            uint32_t best = MINIMUM(cost[row - 1][column], cost[row][column - 1]) + EDIT_COST;
            uint32_t replaced =
                cost[row - 1][column - 1] + replacement_cost(from, row - 1, to, column - 1);
            best = MINIMUM(best, replaced);
            if (row > 1 && column > 1 && from->plain[row - 1] == to->plain[column - 2] &&
                from->plain[row - 2] == to->plain[column - 1])
                best = MINIMUM(best, cost[row - 2][column - 2] + EDIT_COST);
            cost[row][column] = best;
        }
    return cost[from->length][to->length];
}

void suggestion_consider(Suggestion *suggestion, const char *candidate) {
    Word written, meant;
    if (!read_word(suggestion->word, &written) || !read_word(candidate, &meant))
        return;
    size_t longer = MAXIMUM(written.length, meant.length), allowed_edits = longer / 3;
    if (longer - MINIMUM(written.length, meant.length) > allowed_edits)
        return;
    uint32_t found = distance(&written, &meant);
    if (found == 0 || found / EDIT_COST > allowed_edits)
        return;
    if (!suggestion->best || found < suggestion->distance) {
        suggestion->best = candidate;
        suggestion->distance = found;
    }
}
