#include "base/unicode.h"

#include <stdbool.h>
#include <stdlib.h>

// The characters from `first` up to the next run share these properties.
typedef struct {
    int32_t first;
    uint8_t category, width;
    uint8_t combining_class; // 0 for a letter; accents of one class take the same place on it
} PropertyRun;

typedef struct {
    int32_t character, lowercase;
} CasePair;

typedef struct {
    int32_t character, parts[UNICODE_MOST_PARTS]; // the unused parts are 0
} Decomposition;

typedef struct {
    int32_t letter, accent, composed;
} Composition;

// It defines `property_runs`, `case_pairs`, `decompositions` and `compositions`, each sorted.
#include "base/unicode_tables.h"

#define FIND(key, table, compare)                                                                  \
    bsearch(key, table, sizeof(table) / sizeof *(table), sizeof *(table), compare)

static int compare_characters(const void *left, const void *right) {
    int32_t one = *(const int32_t *)left, other = *(const int32_t *)right;
    return (one > other) - (one < other);
}

static int compare_compositions(const void *left, const void *right) {
    const Composition *one = left, *other = right;
    return compare_characters(&one->letter, &other->letter)
               ?: compare_characters(&one->accent, &other->accent);
}

// The last run is that of all the numbers that are not characters.
static const PropertyRun *properties_of(int32_t character) {
    size_t low = 0, high = sizeof property_runs / sizeof *property_runs;
    while (high - low > 1) {
        size_t middle = low + (high - low) / 2;
        if ((uint32_t)property_runs[middle].first <= (uint32_t)character)
            low = middle;
        else
            high = middle;
    }
    return &property_runs[low];
}

// Names are mostly in lowercase ASCII, which is worth sparing the search.
UnicodeCategory unicode_category(int32_t character) {
    if (character >= 'a' && character <= 'z')
        return UNICODE_LETTER_LL;
    return properties_of(character)->category;
}

uint32_t unicode_width(int32_t character) {
    return character >= ' ' && character <= '~' ? 1 : properties_of(character)->width;
}

int32_t unicode_lowercase(int32_t character) {
    if (character < 0x80)
        return character >= 'A' && character <= 'Z' ? character - 'A' + 'a' : character;
    const CasePair *pair = FIND(&character, case_pairs, compare_characters);
    return pair ? pair->lowercase : character;
}

size_t unicode_decompose(int32_t character, int32_t parts[UNICODE_MOST_PARTS]) {
    const Decomposition *found = FIND(&character, decompositions, compare_characters);
    size_t count = 0;
    for (; found && count < UNICODE_MOST_PARTS && found->parts[count]; count++)
        parts[count] = found->parts[count];
    if (count == 0)
        parts[count++] = character;
    return count;
}

// An accent cannot reach its letter past a loose accent of the same class or a higher one.
size_t unicode_compose(int32_t *characters, size_t count) {
    int32_t *letter = NULL, highest_loose = -1;
    size_t kept = 0;
    for (size_t index = 0; index < count; index++) {
        int32_t character = characters[index], class = properties_of(character)->combining_class;
        Composition wanted = {.letter = letter ? *letter : 0, .accent = character};
        const Composition *found = FIND(&wanted, compositions, compare_compositions);
        if (letter && found && class > highest_loose) {
            *letter = found->composed;
            continue;
        }
        if (class == 0)
            letter = &characters[kept];
        highest_loose = class == 0 ? -1 : class > highest_loose ? class : highest_loose;
        characters[kept++] = character;
    }
    return kept;
}
