#include "compiler/grammar/read/words.h"

#include <ctype.h>
#include <string.h>

#include "mips-sim/base/encoding.h"

static const char *const EMPTY_NAMES[] = {"ε",   "ϵ",      "@",         "epsilon",
                                          "eps", "%empty", "\\epsilon", "\\varepsilon"};

static bool is_name_character(char character) {
    return isalnum((uint8_t)character) || character == '_' || character & 0x80;
}

static uint32_t prime_length(const char *text) {
    return *text == '\'' ? 1 : !strncmp(text, "’", 3) || !strncmp(text, "′", 3) ? 3 : 0;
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
    for (size_t index = 0; index < COUNT_OF(EMPTY_NAMES); index++)
        if (strcmp(word.text, EMPTY_NAMES[index]) == 0)
            word.kind = WORD_EMPTY;
    return word;
}

static bool is_head(const WordScanner *scanner, const char *text, uint32_t length) {
    return map_get_name(&scanner->heads, plain_name(scanner->arena, text, text + length));
}

// A prime belongs to a letter if the two have a rule. If not it opens a quote, where it can.
static uint32_t letter_length(const WordScanner *scanner, const char *text, uint32_t room) {
    if (!strncmp(text, "...", 3) && room >= 3)
        return 3;
    for (size_t index = 0; index < COUNT_OF(EMPTY_NAMES); index++) {
        size_t length = strlen(EMPTY_NAMES[index]);
        if (length <= room && !strncmp(text, EMPTY_NAMES[index], length) &&
            !is_name_character(text[length]) && !isalnum((uint8_t)text[-1]))
            return (uint32_t)length;
    }
    const char *after = text;
    utf8_next(&after, text + room);
    uint32_t length = (uint32_t)(after - text), longest_head = 0, primed = length;
    for (int primes = 0; primes < 10 && primed < room && prime_length(text + primed); primes++) {
        primed += prime_length(text + primed);
        longest_head = is_head(scanner, text, primed) ? primed : longest_head;
    }
    return longest_head ? longest_head : layout_quoted_length(text + length) ? length : primed;
}

static uint32_t angled_length(const WordScanner *scanner, const char *text) {
    uint32_t length = layout_angled_length(text);
    if (!length)
        return 0;
    uint32_t whole = length + (uint32_t)strspn(text + length, "'_0123456789");
    return is_head(scanner, text, whole)                           ? whole
           : scanner->has_angles || is_head(scanner, text, length) ? length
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

Words words_scan(const WordScanner *scanner, Span span) {
    Words words = {0};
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
    for (; *terminal; terminal++) {
        if (!isupper((uint8_t)*terminal))
            continue;
        found = map_get(&scanner->heads, terminal, 1 + (terminal[1] == '\''));
        if (!found)
            return NULL;
    }
    return found;
}

const char *words_hidden_nonterminal(const WordScanner *scanner, const char *terminal,
                                     bool are_heads_letters) {
    const Word *found = are_heads_letters ? hidden_letter(scanner, terminal) : NULL;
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
