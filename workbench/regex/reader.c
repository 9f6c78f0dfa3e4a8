#include "workbench/regex/reader.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "base/encoding.h"
#include "base/messages.h"
#include "workbench/common/epsilon.h"

enum { AT_END = -1 };

typedef struct {
    Arena *arena;
    Diagnostics *diagnostics;
    Span rest;
    RegexSyntax syntax;
    uint32_t depth;
    VECTOR(Span) pluses;
    bool has_plus_like_union, has_plain_plus;
    bool has_failed, has_warned_of_blank, has_warned_of_quote;
} Reader;

static const char *here(const Reader *reader) {
    return reader->rest.source->text + reader->rest.start;
}

static int32_t take(Reader *reader) {
    if (reader->has_failed || reader->rest.start == reader->rest.end)
        return AT_END;
    const char *text = reader->rest.source->text, *cursor = here(reader);
    int32_t character = utf8_next(&cursor, text + reader->rest.end);
    reader->rest.start = (uint32_t)(cursor - text);
    return character;
}

static int32_t peek(const Reader *reader) {
    Reader copy = *reader;
    return take(&copy);
}

static bool accept(Reader *reader, const char *text) {
    size_t length = strlen(text);
    if (length > reader->rest.end - reader->rest.start || memcmp(here(reader), text, length) != 0)
        return false;
    reader->rest.start += length;
    return true;
}

static Span since(const Reader *reader, uint32_t start) {
    return (Span){reader->rest.source, start, reader->rest.start};
}

// After the first error the text seems to be at its end, so every loop stops.
static void fail(Reader *reader, uint32_t start, const char *message) {
    if (!reader->has_failed)
        report_error(reader->diagnostics, since(reader, start), "syntax", "%s", message);
    reader->has_failed = true;
}

// code: \x HEX HEX | \u { HEX... }
static int32_t read_code(Reader *reader, uint32_t start, bool has_braces) {
    char digits[7] = {0};
    size_t count = 0;
    while (count < (has_braces ? 6 : 2) && peek(reader) < 0x80 && isxdigit(peek(reader)))
        digits[count++] = (char)take(reader);
    long code = strtol(digits, NULL, 16);
    if (has_braces ? !count || !accept(reader, "}") || code > LAST_CHARACTER : count < 2)
        fail(
            reader, start,
            _(reader->arena->context, "a character's code is written like `\\x41` or `\\u{20ac}`"));
    return (int32_t)MINIMUM(code, LAST_CHARACTER);
}

// character: CHARACTER | \ CHARACTER | code
static int32_t read_character(Reader *reader) {
    uint32_t start = reader->rest.start;
    if (accept(reader, "\\x"))
        return read_code(reader, start, false);
    if (accept(reader, "\\u{"))
        return read_code(reader, start, true);
    if (!accept(reader, "\\"))
        return take(reader);
    int32_t character = take(reader);
    switch (character) {
    case AT_END:
        fail(reader, start,
             _(reader->arena->context, "nothing follows this `\\`; write `\\\\` for a backslash"));
        break;
    case 'n': return '\n';
    case 't': return '\t';
    case 'r': return '\r';
    case 'f': return '\f';
    case 'v': return '\v';
    default:
        if (character < 0x80 && isalnum(character) && character != '0')
            report_warning(reader->diagnostics, since(reader, start), "ordinary-character",
                           "`\\%c` has no special meaning here: it is the character `%c`",
                           character, character);
    }
    return character;
}

static bool accept_class(Reader *reader, CharacterSet *set) {
    uint32_t length = characters_add_class(reader->arena, set, here(reader));
    reader->rest.start = MINIMUM(reader->rest.start + length, reader->rest.end);
    return length;
}

// range: CLASS | character | character - character
static void read_range(Reader *reader, CharacterSet *set) {
    uint32_t start = reader->rest.start;
    if (accept_class(reader, set))
        return;
    CharacterRange range;
    range.first = range.last = read_character(reader);
    Reader ahead = *reader;
    if (accept(&ahead, "-") && peek(&ahead) != ']' && peek(&ahead) != AT_END) {
        take(reader);
        range.last = read_character(reader);
    }
    if (range.last < range.first)
        fail(reader, start, _(reader->arena->context, "this range goes backward"));
    else
        vector_push(reader->arena, set, range);
}

// set: [ ^? range... ]     As in POSIX, a `]` that comes first is a member.
static const Regex *read_set(Reader *reader, uint32_t start) {
    CharacterSet set = {0};
    bool is_negated = accept(reader, "^");
    while (peek(reader) != AT_END && !(set.count && peek(reader) == ']'))
        read_range(reader, &set);
    if (!accept(reader, "]"))
        fail(reader, start, _(reader->arena->context, "this `[` is never closed"));
    characters_tidy(reader->arena->context, &set);
    return regex_characters(reader->arena,
                            is_negated ? characters_complement(reader->arena, &set) : set);
}

static bool has_plus_for_union(const Reader *reader) {
    return reader->syntax == REGEX_SYNTAX_TEXTBOOK || reader->syntax == REGEX_SYNTAX_JFLAP;
}

static bool is_union_sign(const Reader *reader, int32_t sign) {
    return has_plus_for_union(reader) ? sign == '+' || (reader->syntax == REGEX_SYNTAX_TEXTBOOK &&
                                                        (sign == '|' || sign == U'∪'))
                                      : sign == '|';
}

static const Regex *read_union(Reader *reader);

// group: ( union )
static const Regex *read_group(Reader *reader, uint32_t start) {
    if (++reader->depth > REGEX_NESTING_LIMIT)
        fail(
            reader, start,
            arena_say(reader->arena, "brackets are nested more than %d deep", REGEX_NESTING_LIMIT));
    if (peek(reader) == AT_END)
        fail(reader, start, _(reader->arena->context, "this `(` is never closed"));
    const Regex *regex = read_union(reader);
    if (!accept(reader, ")"))
        fail(reader, start, _(reader->arena->context, "this `(` is never closed"));
    reader->depth--;
    return regex;
}

// The length of the text before the next `closer`, or 0 if there is none.
static uint32_t length_before(const Reader *reader, char closer) {
    enum { LONGEST = 100 };
    const char *end =
        memchr(here(reader), closer, MINIMUM(reader->rest.end - reader->rest.start, LONGEST));
    return end ? (uint32_t)(end - here(reader)) : 0;
}

// In flex `"if"` is a word to take as it is. But `"[^"]*"` describes a string with its quotes.
static void warn_if_quoted(Reader *reader, char quote, uint32_t start) {
    uint32_t length = length_before(reader, quote);
    if (!length || reader->has_warned_of_quote)
        return;
    reader->has_warned_of_quote = true;
    const char *word = arena_string(reader->arena, here(reader), length);
    if (length > 1 && strpbrk(word, "[(\\"))
        return;
    Text bare = {.context = reader->arena->context};
    for (const char *next = word; *next; next++)
        text_format(&bare, "%s%c", strchr("|*+?()[\\@.{^$", *next) ? "\\" : "", *next);
    report_warning(reader->diagnostics,
                   (Span){reader->rest.source, start, reader->rest.start + length + 1},
                   "ordinary-character",
                   "quotes are ordinary characters here; write `%s` for the word alone, or "
                   "`\\%c` for a quote",
                   bare.bytes, quote);
    text_release(&bare);
}

// In flex `{D}` stands for a definition.
static void warn_if_named(Reader *reader, uint32_t start) {
    uint32_t length = length_before(reader, '}');
    const char *name = here(reader);
    for (uint32_t index = 0; index < length; index++)
        if (!isalnum((uint8_t)name[index]) && !strchr("_-", name[index]) && !(name[index] & 0x80))
            return;
    if (length)
        report_warning(reader->diagnostics,
                       (Span){reader->rest.source, start, reader->rest.start + length + 1},
                       "ordinary-character",
                       "`{%.*s}` is read as ordinary characters, not as a definition; write its "
                       "expression between `(` and `)`, or `\\{` for a brace",
                       (int)length, name);
}

void regex_warn_of_book_sign(Span character, Diagnostics *diagnostics) {
    static const struct {
        const char *signs, *advice;
    } BOOK_SIGNS[] = {
        {"λΛ𝜆", N_("`%s` is an ordinary character here; the empty word is written `ε` or `@`")},
        {"ØøΦφϕ⌀", N_("`%s` is an ordinary character here; the empty language is written `∅`")},
        {"∪∣", N_("`%s` is an ordinary character here; a union is written `|`")},
        {"·⋅∘", N_("`%s` is an ordinary character here; concatenation has no sign")},
        {"∗⋆⁺", N_("`%s` is an ordinary character here; a repetition is written `*` or `+`")},
    };
    char sign[sizeof "𝜆"] = {0};
    memcpy(sign, character.source->text + character.start,
           MINIMUM(character.end - character.start, sizeof sign - 1));
    for (size_t index = 0; *sign & 0x80 && index < COUNT_OF(BOOK_SIGNS); index++)
        if (strstr(BOOK_SIGNS[index].signs, sign))
            report_warning(diagnostics, character, "ordinary-character", BOOK_SIGNS[index].advice,
                           sign);
}

// Other tools give these characters a meaning, which the user may be counting on.
static void warn_if_misleading(Reader *reader, int32_t character, uint32_t start) {
    Span span = since(reader, start);
    bool is_count = character == '{' && peek(reader) > 0 && peek(reader) < 0x80 &&
                    strchr("0123456789,", peek(reader));
    bool is_anchor =
        (character == '^' && start == 0) || (character == '$' && peek(reader) == AT_END);
    if (character == '.' || is_count || is_anchor) {
        report_warning(reader->diagnostics, span, "ordinary-character",
                       "`%c` is an ordinary character here; write `\\%c` if that is meant",
                       character, character);
    } else if (character == ' ' && !reader->has_warned_of_blank) {
        report_warning(reader->diagnostics, span, "ordinary-character",
                       "a blank is an ordinary character here; `--course` ignores blanks");
        reader->has_warned_of_blank = true;
    } else if (character == '"' || character == '\'') {
        warn_if_quoted(reader, (char)character, start);
    } else if (character == '{') {
        warn_if_named(reader, start);
    } else if (character >= 0x80) {
        regex_warn_of_book_sign(span, reader->diagnostics);
    }
}

// atom: group | set | ε | ∅ | CLASS | character
static const Regex *read_atom(Reader *reader) {
    uint32_t start = reader->rest.start;
    CharacterSet set = {0};
    if (accept(reader, "("))
        return read_group(reader, start);
    if (reader->syntax != REGEX_SYNTAX_JFLAP && accept(reader, "["))
        return read_set(reader, start);
    if (epsilon_sign_length(here(reader)) || (has_plus_for_union(reader) && peek(reader) == U'λ') ||
        (reader->syntax == REGEX_SYNTAX_JFLAP && peek(reader) == '!')) {
        take(reader);
        return regex_node(reader->arena, REGEX_EMPTY_WORD, NULL, NULL);
    }
    if (accept(reader, "∅") || (reader->syntax == REGEX_SYNTAX_COURSE && accept(reader, "0")))
        return regex_node(reader->arena, REGEX_NOTHING, NULL, NULL);
    if (accept_class(reader, &set)) {
        characters_tidy(reader->arena->context, &set);
        return regex_characters(reader->arena, set);
    }
    int32_t first = peek(reader), character = read_character(reader);
    if (first == '*' || first == '+' || first == '?')
        fail(reader, start,
             arena_say(reader->arena,
                       "there is nothing for `%c` to repeat; write `\\%c` for the character", first,
                       first));
    warn_if_misleading(reader, first, start);
    return regex_characters(reader->arena, characters_single(reader->arena, character));
}

static int32_t peek_operator(Reader *reader) {
    while ((reader->syntax == REGEX_SYNTAX_COURSE || reader->syntax == REGEX_SYNTAX_TEXTBOOK) &&
           peek(reader) < 0x80 && isspace(peek(reader)))
        take(reader);
    return peek(reader);
}

// Books and JFLAP write a union with `+`. One with nothing after it is surely a repetition. Between
// two operands it looks like a union inside brackets, after `*` or ε, and beside a blank.
static void note_plus(Reader *reader) {
    const char *text = reader->rest.source->text;
    Span sign = {reader->rest.source, reader->rest.start - 1, reader->rest.start};
    vector_push(reader->arena, &reader->pluses, sign);
    const char *after = here(reader) + strspn(here(reader), " ");
    reader->has_plain_plus |= strchr(")|*+?", *after) != NULL;
    const char *before = text + utf8_character_start(text, sign.start - 1);
    reader->has_plus_like_union |= reader->depth || *before == '*' || *before == ' ' ||
                                   epsilon_sign_length(before) || epsilon_sign_length(after) ||
                                   reader->pluses.count > 1;
}

// Whoever writes `|`, `?` or a set knows this syntax.
static void warn_if_plus_is_union(const Reader *reader, Span text) {
    for (uint32_t index = text.start; index < text.end; index++)
        if (strchr("|?[\\", text.source->text[index]))
            return;
    if (!reader->has_plus_like_union || reader->has_plain_plus)
        return;
    report_warning(reader->diagnostics, reader->pluses.items[0], "plus-as-union",
                   "`+` means \"once or more\" here; a union is written `|`");
    report_note(reader->diagnostics, (Span){0}, "`--syntax textbook` reads `+` as a union");
    report_fix(reader->diagnostics, "replace `+` with `|`");
    FOR_EACH (plus, &reader->pluses)
        report_edit(reader->diagnostics, *plus, "|");
}

// repetition: atom | repetition * | repetition + | repetition ?
static const Regex *read_repetition(Reader *reader) {
    const Regex *regex = read_atom(reader);
    for (int32_t sign; (sign = peek_operator(reader)) == '*' || sign == '?' ||
                       (sign == '+' && !has_plus_for_union(reader));) {
        take(reader);
        if (sign == '+')
            note_plus(reader);
        RegexKind kind = sign == '*' ? REGEX_STAR : sign == '+' ? REGEX_PLUS : REGEX_OPTION;
        regex = regex_node(reader->arena, kind, regex, NULL);
    }
    return regex;
}

// concatenation: repetition | concatenation repetition
static const Regex *read_concatenation(Reader *reader) {
    const Regex *regex = NULL;
    for (int32_t next;
         (next = peek_operator(reader)) != AT_END && !is_union_sign(reader, next) && next != ')';) {
        const Regex *right = read_repetition(reader);
        regex = regex ? regex_node(reader->arena, REGEX_CONCATENATION, regex, right) : right;
    }
    if (!regex)
        fail(reader, reader->rest.start,
             _(reader->arena->context,
               "an expression is missing here; the empty word is written `ε` or `@`"));
    return regex;
}

// union: concatenation | union `|` concatenation
static const Regex *read_union(Reader *reader) {
    const Regex *regex = read_concatenation(reader);
    while (is_union_sign(reader, peek(reader))) {
        take(reader);
        regex = regex_node(reader->arena, REGEX_UNION, regex, read_concatenation(reader));
    }
    return regex;
}

const Regex *regex_parse(Arena *arena, Span text, RegexSyntax syntax, Diagnostics *diagnostics) {
    Reader reader = {.arena = arena, .diagnostics = diagnostics, .rest = text, .syntax = syntax};
    const Regex *regex = peek(&reader) == ')' ? NULL : read_union(&reader);
    if (peek(&reader) == ')')
        fail(&reader, reader.rest.start, _(arena->context, "this `)` closes nothing"));
    if (!reader.has_failed)
        warn_if_plus_is_union(&reader, text);
    return reader.has_failed ? NULL : regex;
}
