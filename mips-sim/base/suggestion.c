#include "mips-sim/base/suggestion.h"

#include <ctype.h>
#include <string.h>

#include "mips-sim/base/memory.h"

// A wrong letter case is a smaller slip than a wrong letter.
enum { LONGEST_WORD = 63, CASE_COST = 1, EDIT_COST = 4 };

static uint32_t replacement_cost(char from, char to) {
    if (from == to)
        return 0;
    return tolower((uint8_t)from) == tolower((uint8_t)to) ? CASE_COST : EDIT_COST;
}

// Levenshtein's distance, in which two swapped neighbours also count as one edit.
static uint32_t distance(const char *from, size_t rows, const char *to, size_t columns) {
    uint32_t cost[LONGEST_WORD + 1][LONGEST_WORD + 1];
    for (size_t row = 0; row <= rows; row++)
        for (size_t column = 0; column <= columns; column++) {
            if (row == 0 || column == 0) {
                cost[row][column] = (uint32_t)(row + column) * EDIT_COST;
                continue;
            }
            uint32_t best = MINIMUM(cost[row - 1][column], cost[row][column - 1]) + EDIT_COST;
            uint32_t replaced =
                cost[row - 1][column - 1] + replacement_cost(from[row - 1], to[column - 1]);
            best = MINIMUM(best, replaced);
            if (row > 1 && column > 1 && from[row - 1] == to[column - 2] &&
                from[row - 2] == to[column - 1])
                best = MINIMUM(best, cost[row - 2][column - 2] + EDIT_COST);
            cost[row][column] = best;
        }
    return cost[rows][columns];
}

void suggestion_consider(Suggestion *suggestion, const char *candidate) {
    size_t length = strnlen(suggestion->word, LONGEST_WORD + 1);
    size_t other = strnlen(candidate, LONGEST_WORD + 1);
    size_t longer = MAXIMUM(length, other);
    size_t allowed_edits = longer / 3;
    if (longer > LONGEST_WORD || longer - MINIMUM(length, other) > allowed_edits)
        return;
    uint32_t found = distance(suggestion->word, length, candidate, other);
    if (found == 0 || found / EDIT_COST > allowed_edits)
        return;
    if (!suggestion->best || found < suggestion->distance) {
        suggestion->best = candidate;
        suggestion->distance = found;
    }
}
