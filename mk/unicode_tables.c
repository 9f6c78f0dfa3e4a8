// Writes the tables of base/unicode.c from utf8proc's data. It runs on the machine that builds, so
// no host needs that library.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

#include "base/unicode.h"

_Static_assert((int)UNICODE_PRIVATE_CO == UTF8PROC_CATEGORY_CO, "the categories are in one order");

enum { FIRST_HANGUL = 0xac00, LAST_HANGUL = 0xd7a3, MOST_COMPOSITIONS = 4096 };

static void write_properties(void) {
    puts("static const PropertyRun property_runs[] = {");
    int previous[3] = {-1};
    for (int32_t character = 0; character <= UNICODE_LAST + 1; character++) {
        int properties[] = {utf8proc_category(character), utf8proc_charwidth(character),
                            utf8proc_get_property(character)->combining_class};
        if (memcmp(properties, previous, sizeof properties) != 0)
            printf("{0x%x, %d, %d, %d},\n", character, properties[0], properties[1], properties[2]);
        memcpy(previous, properties, sizeof properties);
    }
    puts("};");
}

static void write_case_pairs(void) {
    puts("static const CasePair case_pairs[] = {");
    for (int32_t character = 0; character <= UNICODE_LAST; character++)
        if (utf8proc_tolower(character) != character)
            printf("{0x%x, 0x%x},\n", character, utf8proc_tolower(character));
    puts("};");
}

// Gives 0 for a character that is its own only part.
static int decompose(int32_t character, int32_t parts[UNICODE_MOST_PARTS]) {
    if (character >= FIRST_HANGUL && character <= LAST_HANGUL)
        return 0;
    int count = (int)utf8proc_decompose_char(character, parts, UNICODE_MOST_PARTS,
                                             UTF8PROC_DECOMPOSE, NULL);
    if (count > UNICODE_MOST_PARTS)
        abort();
    return count == 1 && parts[0] == character ? 0 : count;
}

static void write_decompositions(void) {
    puts("static const Decomposition decompositions[] = {");
    for (int32_t character = 0; character <= UNICODE_LAST; character++) {
        int32_t parts[UNICODE_MOST_PARTS] = {0};
        if (decompose(character, parts) > 0)
            printf("{0x%x, {0x%x, 0x%x, 0x%x, 0x%x}},\n", character, parts[0], parts[1], parts[2],
                   parts[3]);
    }
    puts("};");
}

typedef struct {
    int32_t letter, accent, composed;
} Composition;

static bool composes_to_one(int32_t *parts, int count) {
    return utf8proc_normalize_utf32(parts, count, UTF8PROC_COMPOSE | UTF8PROC_STABLE) == 1;
}

// A character is made of its last accent and of what all its other parts compose to. Unicode
// excludes some characters from composition, so the pair is tried.
static bool find_composition(int32_t character, Composition *found) {
    int32_t parts[UNICODE_MOST_PARTS];
    int count = decompose(character, parts);
    if (count < 2 || !composes_to_one(parts, count - 1))
        return false;
    *found = (Composition){parts[0], parts[count - 1], character};
    int32_t pair[] = {found->letter, found->accent};
    return composes_to_one(pair, 2) && pair[0] == character;
}

static int compare_compositions(const void *left, const void *right) {
    const Composition *one = left, *other = right;
    return one->letter - other->letter ?: one->accent - other->accent;
}

static void write_compositions(void) {
    Composition found[MOST_COMPOSITIONS];
    size_t count = 0;
    for (int32_t character = 0; character <= UNICODE_LAST; character++)
        if (find_composition(character, &found[count]) && ++count == MOST_COMPOSITIONS)
            abort();
    qsort(found, count, sizeof *found, compare_compositions);
    puts("static const Composition compositions[] = {");
    for (const Composition *each = found; each < found + count; each++)
        printf("{0x%x, 0x%x, 0x%x},\n", each->letter, each->accent, each->composed);
    puts("};");
}

int main(void) {
    write_properties();
    write_case_pairs();
    write_decompositions();
    write_compositions();
    return fflush(stdout) == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
