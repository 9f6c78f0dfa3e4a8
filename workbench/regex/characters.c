#include "workbench/regex/characters.h"

#include <string.h>

#include "base/encoding.h"
#include "base/sort.h"
#include "base/unicode.h"
#include "workbench/common/epsilon.h"

static int compare_ranges(const void *left, const void *right) {
    return ((const CharacterRange *)left)->first - ((const CharacterRange *)right)->first;
}

void characters_tidy(Context *context, CharacterSet *set) {
    if (set->count < 2)
        return;
    sort_items(context, set->items, set->count, sizeof(CharacterRange), compare_ranges);
    CharacterRange *kept = set->items;
    FOR_EACH (range, set) {
        if (range->first > kept->last + 1)
            *++kept = *range;
        kept->last = MAXIMUM(kept->last, range->last);
    }
    set->count = (uint32_t)(kept - set->items) + 1;
}

CharacterSet characters_range(Arena *arena, int32_t first, int32_t last) {
    CharacterRange range = {first, last};
    return (CharacterSet){arena_copy(arena, &range, sizeof range), 1, 1};
}

CharacterSet characters_single(Arena *arena, int32_t character) {
    return characters_range(arena, character, character);
}

CharacterSet characters_complement(Arena *arena, const CharacterSet *set) {
    CharacterSet complement = {0};
    int32_t next = 0;
    FOR_EACH (range, set) {
        if (range->first > next)
            vector_push(arena, &complement, (CharacterRange){next, range->first - 1});
        next = range->last + 1;
    }
    if (next <= LAST_CHARACTER)
        vector_push(arena, &complement, (CharacterRange){next, LAST_CHARACTER});
    return complement;
}

CharacterSet characters_union(Arena *arena, const CharacterSet *left, const CharacterSet *right) {
    CharacterSet both = {0};
    FOR_EACH (range, left)
        vector_push(arena, &both, *range);
    FOR_EACH (range, right)
        vector_push(arena, &both, *range);
    characters_tidy(arena->context, &both);
    return both;
}

CharacterSet characters_minus(Arena *arena, const CharacterSet *left, const CharacterSet *right) {
    CharacterSet outside = characters_complement(arena, left);
    outside = characters_union(arena, &outside, right);
    return characters_complement(arena, &outside);
}

// Each class is a list of ranges, two characters for each.
static const struct {
    const char *name, *ranges;
} CLASSES[] = {
    {"\\d", "09"},           {"\\w", "09AZaz__"},      {"\\s", "\t\r  "},
    {"[:digit:]", "09"},     {"[:alpha:]", "AZaz"},    {"[:alnum:]", "09AZaz"},
    {"[:lower:]", "az"},     {"[:upper:]", "AZ"},      {"[:space:]", "\t\r  "},
    {"[:blank:]", "\t\t  "}, {"[:xdigit:]", "09AFaf"}, {"[:punct:]", "!/:@[`{~"},
    {"[:print:]", " ~"},     {"[:graph:]", "!~"},      {"[:cntrl:]", "\1\37\177\177"},
};

uint32_t characters_add_class(Arena *arena, CharacterSet *set, const char *text) {
    for (size_t index = 0; index < COUNT_OF(CLASSES); index++) {
        size_t length = strlen(CLASSES[index].name);
        if (strncmp(text, CLASSES[index].name, length) != 0)
            continue;
        for (const char *range = CLASSES[index].ranges; *range; range += 2)
            vector_push(arena, set, (CharacterRange){range[0], range[1]});
        return (uint32_t)length;
    }
    return 0;
}

bool characters_contain(const CharacterSet *set, int32_t character) {
    FOR_EACH (range, set)
        if (character <= range->last)
            return character >= range->first;
    return false;
}

bool characters_are_negated(const CharacterSet *set) {
    return set->count && vector_last(set).last == LAST_CHARACTER;
}

int32_t characters_sample(const CharacterSet *set) {
    static const CharacterRange PREFERRED[] = {
        {'a', 'z'}, {'0', '9'}, {'!', '~'}, {0xa1, 0xd7ff}, {1, ' '}, {0xe000, LAST_CHARACTER}};
    for (size_t index = 0; index < COUNT_OF(PREFERRED); index++)
        FOR_EACH (range, set)
            if (range->first <= PREFERRED[index].last && range->last >= PREFERRED[index].first)
                return MAXIMUM(range->first, PREFERRED[index].first);
    return set->items[0].first;
}

static bool is_visible(int32_t character) {
    UnicodeCategory category = unicode_category(character);
    return category != UNICODE_UNASSIGNED_CN && category < UNICODE_SPACE_ZS;
}

static void write_character(Text *output, int32_t character, const char *operators) {
    if (character == '\n' || character == '\t' || character == '\r') {
        text_append(output, character == '\n' ? "\\n" : character == '\t' ? "\\t" : "\\r");
    } else if (character != ' ' && !is_visible(character)) {
        text_format(output, "\\u{%x}", (unsigned)character);
    } else {
        char bytes[UTF8_LONGEST + 1] = {0};
        utf8_encode(character, bytes);
        text_format(output, "%s%s", strstr(operators, bytes) ? "\\" : "", bytes);
    }
}

static void write_byte(Text *output, int32_t byte, const char *operators) {
    if (byte > '~' || (byte < ' ' && byte != '\n' && byte != '\t' && byte != '\r'))
        text_format(output, "\\x%02x", (unsigned)byte);
    else
        write_character(output, byte, operators);
}

typedef void CharacterWriter(Text *output, int32_t character, const char *operators);

static void write_range(Text *output, int32_t first, int32_t last, CharacterWriter *write) {
    if (first <= last)
        write(output, first, "\\[]^-");
    text_append(output, last > first + 1 ? "-" : "");
    if (last > first)
        write(output, last, "\\[]^-");
}

// A set that reaches `highest` is written by what it lacks.
static void write_set(Text *output, const CharacterSet *set, const char *operators,
                      int32_t highest) {
    CharacterWriter *write = highest == LAST_BYTE ? write_byte : write_character;
    CharacterRange lowest = set->items[0];
    if (set->count == 1 && lowest.first == lowest.last && lowest.first != ' ') {
        write(output, lowest.first, operators);
        return;
    }
    bool is_negated = vector_last(set).last == highest && !(set->count == 1 && lowest.first == 0) &&
                      (highest != LAST_BYTE || lowest.first < 0x80);
    text_append(output, is_negated ? "[^" : "[");
    int32_t gap = 0;
    FOR_EACH (range, set) {
        write_range(output, is_negated ? gap : range->first,
                    is_negated ? range->first - 1 : range->last, write);
        gap = range->last + 1;
    }
    text_append(output, "]");
}

void characters_write(Text *output, const CharacterSet *set) {
    write_set(output, set, "\\|*+?()[]{}.^$@∅" EPSILONS, LAST_CHARACTER);
}

void characters_write_label(Text *output, const CharacterSet *set) {
    write_set(output, set, EPSILONS, LAST_CHARACTER);
}

void characters_write_bytes(Text *output, const CharacterSet *set) {
    Arena arena = {.context = output->context};
    CharacterSet symbols = characters_range(&arena, END_OF_INPUT, START_OF_LINE);
    CharacterSet bytes = characters_minus(&arena, set, &symbols);
    size_t start = output->length;
    if (bytes.count)
        write_set(output, &bytes, "", LAST_BYTE);
    if (characters_contain(set, END_OF_INPUT))
        text_append(output, output->length > start ? " <<EOF>>" : "<<EOF>>");
    if (characters_contain(set, START_OF_LINE))
        text_append(output, output->length > start ? " <<BOL>>" : "<<BOL>>");
    arena_release(&arena);
}

void characters_write_word(Text *output, const char *word, size_t length) {
    text_append(output, length ? "" : "ε");
    for (const char *end = word + length; word < end;)
        write_character(output, utf8_next(&word, end), "\\ε");
}
