#include "workbench/grammar/read/words.h"

#include <ctype.h>
#include <string.h>

#include "base/encoding.h"
#include "workbench/common/epsilon.h"
#include "workbench/grammar/read/prefix.h"

enum { MOST_MARKS = 10 }; // primes and digits after a letter

static const char *const EMPTY_NAMES[] = {"epsilon", "eps", "%empty", "\\epsilon", "\\varepsilon"};

bool words_is_empty_name(const char *text) {
    for (size_t index = 0; index < COUNT_OF(EMPTY_NAMES); index++)
        if (strcmp(text, EMPTY_NAMES[index]) == 0)
            return true;
    return epsilon_is_sign(text, strlen(text));
}

static bool is_name_character(char character) {
    return isalnum((uint8_t)character) || character == '_' || character & 0x80;
}

static uint32_t prime_length(const char *text) {
    return *text == '\'' ? 1 : starts_with(text, "’") || starts_with(text, "′") ? 3 : 0;
}

// What sets one nonterminal apart from another of the same letter: `A'`, `A1`, `A_1`, `A₁`.
static uint32_t mark_length(const char *text) {
    if (isdigit((uint8_t)*text) || *text == '_')
        return 1;
    bool is_subscript = strncmp(text, "₀", 3) >= 0 && strncmp(text, "₉", 3) <= 0;
    return is_subscript ? 3 : prime_length(text);
}

static uint32_t character_length(const char *text, uint32_t room) {
    const char *after = text;
    utf8_next(&after, text + room);
    return (uint32_t)(after - text);
}

bool words_is_marked_letter(const char *name) {
    name += *name ? character_length(name, (uint32_t)strlen(name)) : 0;
    while (mark_length(name))
        name += mark_length(name);
    return !*name;
}

// Every kind of prime becomes an apostrophe.
static const char *plain_name(Arena *arena, const char *text, const char *end) {
    char *name = arena_allocate(arena, (size_t)(end - text) + 1), *next = name;
    for (; text < end; text += MAXIMUM(prime_length(text), 1))
        *next++ = prime_length(text) ? '\'' : *text;
    return name;
}

static const char *unquote(Arena *arena, const char *text, uint32_t length) {
    uint32_t mark = layout_quote_length(text);
    char *name = arena_allocate(arena, length), *next = name;
    for (uint32_t index = mark; index < length - mark; index++) {
        index += text[index] == '\\' && index + 1 < length - mark &&
                 (text[index + 1] == '\\' || text[index + 1] == *text);
        *next++ = text[index];
    }
    return name;
}

Word words_name(const WordScanner *scanner, Span span) {
    const char *text = scanner->layout->text + span.start;
    uint32_t length = span.end - span.start;
    if (layout_quoted_length(text) == length) {
        const char *name = unquote(scanner->arena, text, length);
        return (Word){*name ? WORD_QUOTED : WORD_EMPTY, name, span};
    }
    Word word = {WORD_SYMBOL, plain_name(scanner->arena, text, text + length), span};
    if (layout_quote_length(text))
        word.kind = WORD_UNCLOSED;
    else if (words_is_empty_name(word.text))
        word.kind = WORD_EMPTY;
    return word;
}

static const Word *head_named(const WordScanner *scanner, const char *text, uint32_t length) {
    return map_get_name(&scanner->heads, plain_name(scanner->arena, text, text + length));
}

// The length of the longest nonterminal there that is a letter with marks after it, or 0.
static uint32_t marked_head_length(const WordScanner *scanner, const char *text, uint32_t room) {
    uint32_t length = character_length(text, room), longest = 0;
    for (int marks = 0; marks < MOST_MARKS && length < room && mark_length(text + length);
         marks++) {
        length += mark_length(text + length);
        longest = head_named(scanner, text, length) ? length : longest;
    }
    return longest;
}

// The words that stay whole where each letter is a symbol.
static uint32_t reserved_length(const char *text, uint32_t room) {
    if (starts_with(text, "...") && room >= 3)
        return 3;
    for (size_t index = 0; index < COUNT_OF(EMPTY_NAMES); index++) {
        size_t length = strlen(EMPTY_NAMES[index]);
        if (length <= room && starts_with(text, EMPTY_NAMES[index]) &&
            !is_name_character(text[length]) && !isalnum((uint8_t)text[-1]))
            return (uint32_t)length;
    }
    return epsilon_sign_length(text);
}

// A prime belongs to a letter if the two have a rule. If not it opens a quote, where it can.
static uint32_t letter_length(const WordScanner *scanner, const char *text, uint32_t room) {
    uint32_t length = marked_head_length(scanner, text, room) ?: reserved_length(text, room);
    if (length)
        return length;
    length = character_length(text, room);
    if (layout_quoted_length(text + length))
        return length;
    while (length < room && prime_length(text + length))
        length += prime_length(text + length);
    return length;
}

static uint32_t angled_length(const WordScanner *scanner, const char *text) {
    uint32_t length = layout_angled_length(text);
    if (!length)
        return 0;
    uint32_t whole = length + (uint32_t)strspn(text + length, "'_0123456789");
    return head_named(scanner, text, whole)                           ? whole
           : scanner->has_angles || head_named(scanner, text, length) ? length
                                                                      : 0;
}

static bool is_operator(const WordScanner *scanner, char character) {
    return scanner->is_ebnf && strchr("{}[]()*+?", character);
}

static uint32_t word_length(const WordScanner *scanner, const char *text, uint32_t room) {
    uint32_t length = 1;
    while (length < room && !layout_is_blank(text[length]) && text[length] != '|' &&
           !is_operator(scanner, text[length]) &&
           !(text[length] == '"' && layout_quoted_length(text + length)) &&
           !(scanner->has_angles && layout_angled_length(text + length)))
        length++;
    return length;
}

static Word scan_word(const WordScanner *scanner, Span rest, bool is_by_letter) {
    const char *text = scanner->layout->text + rest.start;
    uint32_t room = rest.end - rest.start;
    bool is_or =
        room > 3 && !strncmp(text - 1, " || ", 4); // the operator, not an empty alternative
    if ((*text == '|' && !is_or) || is_operator(scanner, *text))
        return (Word){*text == '|' ? WORD_BAR : WORD_OPERATOR,
                      arena_string(scanner->arena, text, 1),
                      {rest.source, rest.start, rest.start + 1}};
    if (room >= 5 && !strncmp(text, "%prec", 5) && !is_name_character(text[5]))
        return (Word){WORD_PREC, "%prec", {rest.source, rest.start, rest.start + 5}};
    uint32_t length = is_or ? 2 : layout_quoted_length(text);
    length = length ? length : angled_length(scanner, text);
    if (!length || length > room)
        length = (is_by_letter ? letter_length : word_length)(scanner, text, room);
    return words_name(scanner, (Span){rest.source, rest.start, rest.start + length});
}

GrammarWords words_scan(const WordScanner *scanner, Span span) {
    GrammarWords words = {0};
    while (span.start < span.end) {
        if (layout_is_blank(scanner->layout->text[span.start])) {
            span.start++;
            continue;
        }
        bool follows_prec = words.count && vector_last(&words).kind == WORD_PREC;
        vector_push(scanner->arena, &words,
                    scan_word(scanner, span, scanner->is_by_letter && !follows_prec));
        span.start = vector_last(&words).span.end;
    }
    vector_push(scanner->arena, &words, (Word){WORD_END, "", span});
    return words;
}

// As in `aSb`: the capitals are all nonterminals.
static const Word *hidden_letter(const WordScanner *scanner, const char *terminal) {
    const Word *found = NULL;
    for (const char *end = terminal + strlen(terminal); terminal < end; terminal++) {
        if (!isupper((uint8_t)*terminal))
            continue;
        found = head_named(scanner, terminal,
                           marked_head_length(scanner, terminal, (uint32_t)(end - terminal)) ?: 1);
        if (!found)
            return NULL;
    }
    return found;
}

const char *words_hidden_nonterminal(const WordScanner *scanner, const char *terminal) {
    const Word *found = scanner->are_heads_marked_letters ? hidden_letter(scanner, terminal) : NULL;
    for (const char *part = terminal; *part && !found;) { // as in `(expr)`
        size_t length = 0;
        while (is_name_character(part[length]) ||
               (length && (part[length] == '\'' || part[length] == '-')))
            length++;
        found = length ? map_get(&scanner->heads, part, length) : NULL;
        part += MAXIMUM(length, 1);
    }
    return found ? found->text : NULL;
}
