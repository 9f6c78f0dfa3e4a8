#include "workbench/exercises/answer/loose.h"

#include <string.h>

#include "base/encoding.h"
#include "base/unicode.h"

static const struct {
    const char *written, *plain;
} SPELLINGS[] = {
    {"\u00a0", " "},
    {"\u202f", " "},
    {"\u2009", " "},
    {"\u200b", ""},
    {"’", "'"},
    {"‘", "'"},
    {"′", "'"},
    {"“", "\""},
    {"”", "\""},
    {"–", "-"},
    {"—", "-"},
    {"−", "-"},
    {"∗", "*"},
    {"⟶", "→"},
    {"➔", "→"},
    {"⟹", "⇒"},
    {"…", "..."},
    {"₀", "0"},
    {"₁", "1"},
    {"₂", "2"},
    {"₃", "3"},
    {"₄", "4"},
    {"₅", "5"},
    {"₆", "6"},
    {"₇", "7"},
    {"₈", "8"},
    {"₉", "9"},
    {"&\\rightarrow", "→"},
    {"&\\to", "→"},
    {"&=", "="},
    {"\\rightarrow", "→"},
    {"\\to", "→"},
    {"\\Rightarrow", "⇒"},
    {"\\varepsilon", "ε"},
    {"\\epsilon", "ε"},
    {"\\bullet", "•"},
    {"\\cdot", "•"},
    {"\\emptyset", "∅"},
    {"\\dots", "..."},
    {"\\ldots", "..."},
    {"\\mid", "|"},
    {"\\beta", "β"},
    {"\\{", "{"},
    {"\\}", "}"},
    {"\\$", "$"},
    {"\\#", "#"},
    {"\\_", "_"},
    {"\\*", "*"},
    {"\\|", "|"},
    {"\\[", "["},
    {"\\]", "]"},
};

static int32_t character_at(const char **cursor) {
    return utf8_next(cursor, *cursor + strnlen(*cursor, UTF8_LONGEST));
}

static int32_t fold(int32_t character) {
    int32_t parts[UNICODE_MOST_PARTS];
    unicode_decompose(character, parts);
    return unicode_lowercase(parts[0]);
}

static bool is_letter(int32_t character) {
    UnicodeCategory category = unicode_category(character);
    return category >= UNICODE_LETTER_LU && category <= UNICODE_LETTER_LO;
}

static bool is_blank(char character) {
    return character == ' ' || character == '\t' || character == '\n';
}

const char *loose_skip_blanks(const char *text) {
    while (is_blank(*text))
        text++;
    return text;
}

const char *loose_trim(Arena *arena, const char *start, const char *end) {
    while (start < end && is_blank(*start))
        start++;
    while (end > start && is_blank(end[-1]))
        end--;
    return arena_string(arena, start, (size_t)(end - start));
}

// `$ a $` may be a stack, but `$a$` is a formula.
static const char *without_wrappers(Arena *arena, const char *text) {
    static const char *const WRAPPERS[] = {"**", "`", "$$", "$"};
    for (size_t index = 0; index < COUNT_OF(WRAPPERS); index++) {
        size_t size = strlen(WRAPPERS[index]), length = strlen(text);
        if (length > 2 * size && strncmp(text, WRAPPERS[index], size) == 0 &&
            strcmp(text + length - size, WRAPPERS[index]) == 0 &&
            (text[size] != ' ' || strchr(text, '\\')))
            text = loose_trim(arena, text + size, text + length - size);
    }
    return text;
}

static bool take_spelling(const char **cursor, Text *plain) {
    for (size_t index = 0; index < COUNT_OF(SPELLINGS); index++) {
        size_t length = strlen(SPELLINGS[index].written);
        if (strncmp(*cursor, SPELLINGS[index].written, length) == 0) {
            text_append(plain, SPELLINGS[index].plain);
            *cursor += length;
            return true;
        }
    }
    return false;
}

// `\text{first}` is its argument.
static bool take_font(const char **cursor, Text *plain) {
    const char *name = *cursor;
    if (!loose_take(&name, "\\text{|\\textbf{|\\texttt{|\\mathrm{|\\mathbf{|\\mathit{"))
        return false;
    const char *end = name + strcspn(name, "}");
    text_append_bytes(plain, name, (size_t)(end - name));
    *cursor = end + (*end != '\0');
    return true;
}

const char *loose_plain(Arena *arena, const char *text) {
    Text plain = {.context = arena->context};
    bool is_latex = strchr(text, '\\');
    for (text = without_wrappers(arena, text); *text;) {
        bool is_special = *text == '\\' || (*text == '&' && is_latex) || *text & 0x80;
        if (strcmp(text, "\\\\") == 0)
            break;
        if (!is_special || !(take_spelling(&text, &plain) || take_font(&text, &plain)))
            text_append_character(&plain, *text++);
    }
    const char *result = loose_trim(arena, text_string(&plain), text_string(&plain) + plain.length);
    text_release(&plain);
    return result;
}

const char *loose_fold(Arena *arena, const char *text, size_t length) {
    Text folded = {.context = arena->context};
    for (const char *end = text + length; text < end;)
        utf8_append(&folded, fold(utf8_next(&text, end)));
    const char *result = arena_string(arena, text_string(&folded), folded.length);
    text_release(&folded);
    return result;
}

const char *loose_word_end(const char *text) {
    for (const char *next = text; *next; text = next) {
        int32_t character = character_at(&next);
        if (!is_letter(character) && character != '_' && (character < '0' || character > '9'))
            break;
    }
    return text;
}

uint32_t loose_word_count(const char *text) {
    uint32_t count = 0;
    for (; *(text = loose_skip_blanks(text)); text += strcspn(text, " \t\n"))
        count++;
    return count;
}

// The end of the choice in `text`, or NULL.
static const char *match(const char *text, const char *choice, const char *choice_end) {
    int32_t wanted = 0;
    while (choice < choice_end) {
        wanted = utf8_next(&choice, choice_end);
        if (!*text || fold(character_at(&text)) != wanted)
            return NULL;
    }
    const char *after = text;
    return is_letter(wanted) && *after && is_letter(character_at(&after)) ? NULL : text;
}

bool loose_take(const char **cursor, const char *choices) {
    const char *longest = NULL;
    while (*choices) {
        const char *choice_end = choices + 1 + strcspn(choices + 1, "|");
        const char *end = match(*cursor, choices, choice_end);
        longest = end && (!longest || end > longest) ? end : longest;
        choices = choice_end + (*choice_end != '\0');
    }
    if (longest)
        *cursor = loose_skip_blanks(longest);
    return longest;
}

bool loose_starts(const char *text, const char *choices) {
    return loose_take(&text, choices);
}

bool loose_is(const char *text, const char *choices) {
    return loose_take(&text, choices) && !*text;
}

const char *loose_find(const char *text, const char *choices) {
    while (*text && !loose_starts(text, choices)) {
        const char *end = loose_word_end(text);
        if (end == text)
            character_at(&end);
        text = end;
    }
    return *text ? text : NULL;
}

bool loose_take_number(const char **cursor, uint32_t *number) {
    static const char DIGITS[] = "0123456789abcdef";
    const char *text = *cursor;
    uint32_t base = text[0] == '0' && (text[1] | ' ') == 'x' ? 16 : 10;
    const char *first = text += base == 16 ? 2 : 0;
    uint64_t value = 0;
    for (const char *digit; (digit = memchr(DIGITS, fold((uint8_t)*text), base)); text++)
        if ((value = value * base + (uint64_t)(digit - DIGITS)) >= UINT32_MAX)
            return false;
    if (text == first)
        return false;
    *number = (uint32_t)value;
    *cursor = loose_skip_blanks(text);
    return true;
}
