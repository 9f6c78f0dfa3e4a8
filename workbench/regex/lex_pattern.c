#include "workbench/regex/lex_pattern.h"

#include <ctype.h>
#include <string.h>

#include "base/encoding.h"
#include "base/messages.h"
#include "base/numbers.h"
#include "base/suggestion.h"
#include "workbench/regex/reader.h"

enum { AT_END = -1 };

typedef struct {
    bool is_caseless, dot_takes_line_end, ignores_blanks;
} Flags;

typedef struct {
    LexDialect *dialect;
    Arena *arena;
    LexPattern *pattern;
    Span rest;
    Flags flags;
    uint32_t depth;
    bool has_failed;
} Reader;

// The length is NO_NUMBER where flex takes it to vary.
typedef struct {
    const Regex *regex;
    uint32_t length;
} Piece;

static const char *here(const Reader *reader) {
    return reader->rest.source->text + reader->rest.start;
}

// The next byte. After the first error the text seems to be at its end, so every loop stops.
static int32_t peek(const Reader *reader) {
    return reader->has_failed || reader->rest.start >= reader->rest.end ? AT_END
                                                                        : (uint8_t)*here(reader);
}

static bool is_among(int32_t byte, const char *bytes) {
    return byte > 0 && strchr(bytes, byte);
}

static bool accept(Reader *reader, const char *text) {
    size_t length = strlen(text);
    if (peek(reader) == AT_END || length > reader->rest.end - reader->rest.start ||
        memcmp(here(reader), text, length) != 0)
        return false;
    reader->rest.start += length;
    return true;
}

static Span since(const Reader *reader, uint32_t start) {
    return (Span){reader->rest.source, start, reader->rest.start};
}

static void fail(Reader *reader, uint32_t start, const char *format, ...) TRANSLATES(3);
static void fail(Reader *reader, uint32_t start, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    if (!reader->has_failed)
        report_error_list(reader->dialect->diagnostics, since(reader, start), "syntax", format,
                          arguments);
    va_end(arguments);
    reader->has_failed = true;
}

static bool ends_line(const Reader *reader) {
    return peek(reader) == AT_END || (reader->dialect->reads_bytes && peek(reader) == '\n');
}

static bool ends_pattern(const Reader *reader) {
    return ends_line(reader) || (reader->dialect->reads_bytes && is_among(peek(reader), " \t"));
}

uint8_t lex_take_byte(Context *context, const Source *source, const char **cursor) {
    if (source->encoding != ENCODING_WINDOWS_1252 || !(**cursor & 0x80))
        return (uint8_t) * (*cursor)++;
    const char *start = *cursor;
    utf8_next(cursor, source->text + source->length);
    Text saved = {.context = context};
    encoding_to_windows_1252(start, (size_t)(*cursor - start), &saved);
    uint8_t byte = (uint8_t)*text_string(&saved);
    text_release(&saved);
    return byte;
}

static int32_t take(Reader *reader) {
    const char *text = reader->rest.source->text, *cursor = here(reader);
    if (peek(reader) == AT_END)
        return 0;
    int32_t character = reader->dialect->reads_bytes
                            ? lex_take_byte(reader->arena->context, reader->rest.source, &cursor)
                            : utf8_next(&cursor, text + reader->rest.end);
    reader->rest.start = (uint32_t)(cursor - text);
    return character;
}

static uint32_t read_digits(Reader *reader, uint32_t base, uint32_t most_digits) {
    static const char DIGITS[] = "0123456789abcdef";
    uint32_t number = 0;
    for (uint32_t count = 0; count < most_digits && peek(reader) > 0; count++) {
        const char *digit = memchr(DIGITS, tolower(peek(reader)), base);
        if (!digit)
            break;
        number = MINIMUM(number * base + (uint32_t)(digit - DIGITS), PATTERN_SIZE_LIMIT);
        take(reader);
    }
    return number;
}

// character: CHARACTER | \ OCTAL | \x HEX | \ CHARACTER
static int32_t read_character(Reader *reader) {
    static const char NAMES[] = "abfnrtv", CODES[] = "\a\b\f\n\r\t\v";
    uint32_t start = reader->rest.start;
    if (!accept(reader, "\\"))
        return take(reader);
    if (ends_line(reader))
        fail(reader, start, "nothing follows this `\\`; write `\\\\` for a backslash");
    if (is_among(peek(reader), "01234567"))
        return (int32_t)read_digits(reader, 8, 3) & LAST_BYTE;
    int32_t character = take(reader);
    if (character == 'x' && peek(reader) > 0 && isxdigit(peek(reader)))
        return (int32_t)read_digits(reader, 16, 2);
    if (character < 0x80 && is_among(character, NAMES))
        return CODES[strchr(NAMES, character) - NAMES];
    if (character < 0x80 && is_among(character, "dDsSwW"))
        report_warning(reader->dialect->diagnostics, since(reader, start), "ordinary-character",
                       "`\\%c` has no special meaning here: it is the character `%c`", character,
                       character);
    return character;
}

static void add_other_case(Arena *arena, CharacterSet *set, CharacterRange range, char first) {
    int32_t low = MAXIMUM(range.first, first), high = MINIMUM(range.last, first + 'z' - 'a');
    if (low <= high)
        vector_push(arena, set, (CharacterRange){low ^ ' ', high ^ ' '});
}

static CharacterSet tidied(const Reader *reader, CharacterSet set) {
    for (uint32_t index = set.count; reader->flags.is_caseless && index-- > 0;) {
        add_other_case(reader->arena, &set, set.items[index], 'a');
        add_other_case(reader->arena, &set, set.items[index], 'A');
    }
    characters_tidy(reader->arena->context, &set);
    return set;
}

static CharacterSet all_but(const Reader *reader, const CharacterSet *set) {
    CharacterSet all = characters_range(reader->arena, 0,
                                        reader->dialect->reads_bytes ? LAST_BYTE : LAST_CHARACTER);
    return characters_minus(reader->arena, &all, set);
}

static Piece piece_of_set(const Reader *reader, CharacterSet set) {
    return (Piece){regex_characters(reader->arena, set), 1};
}

static Piece piece_of_character(const Reader *reader, int32_t character) {
    return piece_of_set(reader, tidied(reader, characters_single(reader->arena, character)));
}

static Piece empty_word(const Reader *reader) {
    return (Piece){regex_node(reader->arena, REGEX_EMPTY_WORD, NULL, NULL), 0};
}

static Piece combine(Reader *reader, RegexKind kind, Piece left, Piece right) {
    if (kind == REGEX_CONCATENATION && (!left.regex || !right.regex))
        return left.regex ? left : right;
    if (reader->has_failed)
        return left;
    const Regex *regex = regex_node(reader->arena, kind, left.regex, right.regex);
    if (regex->size > PATTERN_SIZE_LIMIT)
        fail(reader, reader->rest.start, "the patterns grow past %d letters and operators",
             PATTERN_SIZE_LIMIT);
    bool is_fixed =
        kind == REGEX_CONCATENATION && left.length != NO_NUMBER && right.length != NO_NUMBER;
    return (Piece){regex, is_fixed ? left.length + right.length : NO_NUMBER};
}

// class: [:NAME:] | [:^NAME:]
static bool accept_class(Reader *reader, CharacterSet *set) {
    Reader ahead = *reader;
    if (!accept(&ahead, "[:"))
        return false;
    bool is_negated = accept(&ahead, "^");
    char name[sizeof "[:xdigit:]" + 2] = "[:";
    for (size_t length = 2; length < sizeof name - 3 && isalpha(peek(&ahead)); length++)
        name[length] = (char)tolower(take(&ahead));
    if (!name[2] || !accept(&ahead, ":]"))
        return false;
    memcpy(name + strlen(name), ":]", sizeof ":]");
    uint32_t start = reader->rest.start;
    reader->rest = ahead.rest;
    CharacterSet members = {0};
    if (!characters_add_class(reader->arena, &members, name))
        fail(reader, start, "there is no class `%s`", name);
    members = tidied(reader, members);
    members = is_negated ? all_but(reader, &members) : members;
    *set = characters_union(reader->arena, set, &members);
    return true;
}

// range: class | character | character - character
static void read_range(Reader *reader, CharacterSet *set) {
    uint32_t start = reader->rest.start;
    if (accept_class(reader, set))
        return;
    CharacterRange range;
    range.first = range.last = read_character(reader);
    Reader ahead = *reader;
    if (accept(&ahead, "-") && peek(&ahead) != ']' && !ends_line(&ahead)) {
        take(reader);
        range.last = read_character(reader);
    }
    if (range.last < range.first)
        fail(reader, start, "this range goes backward");
    else
        vector_push(reader->arena, set, range);
}

static void warn_of_long_character(const Reader *reader, uint32_t start) {
    const char *text = reader->rest.source->text;
    uint32_t first = start, end;
    while (first < reader->rest.start && !(text[first] & 0x80))
        first++;
    if (!reader->dialect->reads_bytes || first == reader->rest.start ||
        reader->rest.source->encoding == ENCODING_WINDOWS_1252)
        return;
    for (end = first + 1; utf8_is_continuation(text[end]);)
        end++;
    report_warning(reader->dialect->diagnostics, (Span){reader->rest.source, first, end},
                   "split-character",
                   "a scanner reads bytes, so this set holds each byte of `%.*s` alone; write the "
                   "character outside the set, after a `|`",
                   (int)(end - first), text + first);
}

// set: [ ^? range... ]
static CharacterSet read_set(Reader *reader) {
    uint32_t start = reader->rest.start;
    if (!accept(reader, "["))
        fail(reader, start, "a set such as `[a-z]` is missing here");
    CharacterSet set = {0};
    bool is_negated = accept(reader, "^");
    for (bool is_first = true; !ends_line(reader) && (is_first || peek(reader) != ']');
         is_first = false)
        read_range(reader, &set);
    if (!accept(reader, "]"))
        fail(reader, start, "this `[` is never closed");
    else
        warn_of_long_character(reader, start);
    set = tidied(reader, set);
    return is_negated ? all_but(reader, &set) : set;
}

// sets: set | sets {-} set | sets {+} set
static Piece read_sets(Reader *reader) {
    CharacterSet set = read_set(reader);
    for (bool adds; (adds = accept(reader, "{+}")) || accept(reader, "{-}");) {
        CharacterSet other = read_set(reader);
        set = (adds ? characters_union : characters_minus)(reader->arena, &set, &other);
    }
    return piece_of_set(reader, set);
}

// string: " character... "
static Piece read_string(Reader *reader, uint32_t start) {
    Piece string = {0};
    while (!ends_line(reader) && peek(reader) != '"')
        string = combine(reader, REGEX_CONCATENATION, string,
                         piece_of_character(reader, read_character(reader)));
    if (!accept(reader, "\""))
        fail(reader, start, "this `\"` is never closed");
    return string.regex ? string : empty_word(reader);
}

static Piece read_union(Reader *reader);

static Piece read_nested(Reader *reader, uint32_t start) {
    if (++reader->depth > REGEX_NESTING_LIMIT)
        fail(reader, start, "brackets are nested more than %d deep", REGEX_NESTING_LIMIT);
    Piece piece = read_union(reader);
    reader->depth--;
    return piece;
}

// flags: ? [isx]... (- [isx]...)? :
static void read_flags(Reader *reader, uint32_t start) {
    for (bool is_on = true; is_among(peek(reader), "isx-");) {
        switch (take(reader)) {
        case 'i': reader->flags.is_caseless = is_on; break;
        case 's': reader->flags.dot_takes_line_end = is_on; break;
        case 'x': reader->flags.ignores_blanks = is_on; break;
        default: is_on = false;
        }
    }
    if (!accept(reader, ":"))
        fail(reader, start, "a group's flags are `i`, `s` and `x`, as in `(?i:if)`");
}

static void refuse_leftover(Reader *reader) {
    uint32_t start = reader->rest.start;
    if (accept(reader, "/"))
        fail(
            reader, start,
            "a pattern has one trailing context, outside any group; write `\\/` for the character");
    else if (accept(reader, ")"))
        fail(reader, start, "this `)` closes nothing");
    else if (reader->depth && is_among(peek(reader), " \t") && take(reader))
        fail(reader, start, "a blank ends a pattern; write `\" \"` for the character");
}

// group: ( flags? union )
static Piece read_group(Reader *reader, uint32_t start) {
    Flags outer = reader->flags;
    if (accept(reader, "?"))
        read_flags(reader, start);
    Piece piece = read_nested(reader, start);
    if (!accept(reader, ")")) {
        Span stop = {reader->rest.source, reader->rest.start, reader->rest.start + 1};
        bool is_at_blank = is_among(peek(reader), " \t");
        if (peek(reader) == '/')
            refuse_leftover(reader);
        reader->rest.start = reader->has_failed ? reader->rest.start : start + 1;
        fail(reader, start, "this `(` is never closed");
        if (is_at_blank)
            report_note(reader->dialect->diagnostics, stop,
                        "a blank ends a pattern; write `\" \"` for the character");
    }
    reader->flags = outer;
    return piece;
}

// As in flex, a definition may hold the `^` that starts a pattern, or the `$` that ends it.
static Piece expand(Reader *reader, LexDefinition *definition, uint32_t start) {
    Reader inner = *reader;
    inner.rest = definition->text;
    const char *last = inner.rest.source->text + inner.rest.end - 1;
    if (!reader->depth && start == reader->pattern->span.start && accept(&inner, "^"))
        reader->pattern->is_anchored = true;
    if (!reader->depth && ends_pattern(reader) && *last == '$' && last[-1] != '\\') {
        reader->pattern->ends_line = true;
        inner.rest.end--;
    }
    definition->is_open = true;
    Piece piece = read_nested(&inner, inner.rest.start);
    definition->is_open = false;
    inner.depth++;
    refuse_leftover(&inner);
    reader->has_failed = inner.has_failed;
    definition->is_faulty = inner.has_failed;
    return piece;
}

static void refuse_name(Reader *reader, uint32_t start, const char *name) {
    fail(reader, start, "`%.100s` is not defined", name);
    Suggestion suggestion = {.word = name};
    const Map *definitions = &reader->dialect->definitions;
    for (uint32_t index = 0; index < definitions->capacity; index++)
        if (definitions->entries[index].key)
            suggestion_consider(&suggestion, definitions->entries[index].key);
    if (suggestion.best)
        report_rewrite(reader->dialect->diagnostics,
                       (Span){reader->rest.source, start + 1, reader->rest.start - 1},
                       suggestion.best);
}

// use: { NAME }
static Piece read_use(Reader *reader, uint32_t start) {
    uint32_t length = lex_name_length(here(reader));
    const char *name = arena_string(reader->arena, here(reader), length);
    reader->rest.start += length;
    LexDefinition *definition = map_get_name(&reader->dialect->definitions, name);
    if (!length || !accept(reader, "}"))
        fail(reader, start,
             "braces hold a name or a count, as in `{DIGIT}` or `a{2,3}`; write `\\{` for the "
             "character");
    else if (!definition)
        refuse_name(reader, start, name);
    else if (definition->is_open)
        fail(reader, start, "`%.100s` is defined by itself", name);
    else if (definition->is_faulty) // that was reported at its first use
        reader->has_failed = true;
    else
        return expand(reader, definition, start);
    return empty_word(reader);
}

// atom: group | sets | string | use | . | character
static Piece read_atom(Reader *reader) {
    uint32_t start = reader->rest.start;
    if (accept(reader, "("))
        return read_group(reader, start);
    if (peek(reader) == '[')
        return read_sets(reader);
    if (accept(reader, "\""))
        return read_string(reader, start);
    if (accept(reader, "{"))
        return read_use(reader, start);
    if (accept(reader, ".")) {
        CharacterSet line_end = characters_single(reader->arena, '\n');
        line_end.count = !reader->flags.dot_takes_line_end;
        return piece_of_set(reader, all_but(reader, &line_end));
    }
    int32_t first = peek(reader), character = read_character(reader);
    if (is_among(first, "*+?"))
        fail(reader, start, "there is nothing for `%c` to repeat; write `\\%c` for the character",
             first, first);
    else if (first == '}')
        fail(reader, start, "this `}` closes nothing; write `\\}` for the character");
    return piece_of_character(reader, character);
}

// count: { NUMBER } | { NUMBER , } | { NUMBER , NUMBER }
static Piece read_count(Reader *reader, Piece piece) {
    uint32_t start = reader->rest.start++;
    uint32_t least = read_digits(reader, 10, UINT32_MAX), most = least;
    if (accept(reader, ","))
        most = peek(reader) == '}' ? NO_NUMBER : read_digits(reader, 10, UINT32_MAX);
    if (!accept(reader, "}") || most < least)
        fail(reader, start, "a count is written like `{2}`, `{2,}` or `{2,5}`");
    // The optional copies nest, as in `a(a(a)?)?`, which keeps the subsets small.
    Piece result = most == NO_NUMBER ? combine(reader, REGEX_STAR, piece, (Piece){0}) : (Piece){0};
    for (uint32_t copy = least; most != NO_NUMBER && copy < most && !reader->has_failed; copy++)
        result = combine(reader, REGEX_OPTION, combine(reader, REGEX_CONCATENATION, piece, result),
                         (Piece){0});
    for (uint32_t copy = 0; copy < least && !reader->has_failed; copy++)
        result = combine(reader, REGEX_CONCATENATION, piece, result);
    return (Piece){result.regex ?: empty_word(reader).regex, NO_NUMBER};
}

static void skip_past(Reader *reader, const char *closer) {
    while (peek(reader) != AT_END && !accept(reader, closer))
        take(reader);
}

static int32_t peek_operator(Reader *reader) {
    for (;;) {
        if (accept(reader, "(?#"))
            skip_past(reader, ")");
        else if (reader->flags.ignores_blanks && accept(reader, "/*"))
            skip_past(reader, "*/");
        else if (reader->flags.ignores_blanks && is_among(peek(reader), " \t\n"))
            take(reader);
        else
            return ends_pattern(reader) ? AT_END : peek(reader);
    }
}

// repetition: atom | repetition * | repetition + | repetition ? | repetition count
static Piece read_repetition(Reader *reader) {
    Piece piece = read_atom(reader);
    for (int32_t sign; is_among(sign = peek_operator(reader), "*+?{");) {
        if (sign == '{' && !isdigit((uint8_t)here(reader)[1]))
            break;
        RegexKind kind = sign == '*' ? REGEX_STAR : sign == '+' ? REGEX_PLUS : REGEX_OPTION;
        reader->rest.start += sign != '{';
        piece = sign == '{' ? read_count(reader, piece) : combine(reader, kind, piece, (Piece){0});
    }
    return piece;
}

static bool is_at_final_dollar(const Reader *reader) {
    Reader ahead = *reader;
    return !reader->depth && accept(&ahead, "$") && ends_pattern(&ahead);
}

// concatenation: repetition | concatenation repetition
static Piece read_concatenation(Reader *reader) {
    Piece piece = {0};
    while (peek_operator(reader) != AT_END && !is_among(peek(reader), "|)/") &&
           !(piece.regex && is_at_final_dollar(reader)))
        piece = combine(reader, REGEX_CONCATENATION, piece, read_repetition(reader));
    if (piece.regex)
        return piece;
    if (peek(reader) == '/' || (reader->depth && is_among(peek(reader), " \t")))
        refuse_leftover(reader);
    fail(reader, reader->rest.start, "a pattern is missing here; the empty word is written `\"\"`");
    return empty_word(reader);
}

// union: concatenation | union `|` concatenation
static Piece read_union(Reader *reader) {
    Piece piece = read_concatenation(reader);
    while (accept(reader, "|"))
        piece = combine(reader, REGEX_UNION, piece, read_concatenation(reader));
    return piece;
}

uint32_t lex_name_length(const char *text) {
    uint32_t length = 0;
    while (isalpha((uint8_t)text[length]) || text[length] == '_' ||
           (length && (isdigit((uint8_t)text[length]) || text[length] == '-')))
        length++;
    return length;
}

// pattern: ^? union | ^? union / union | ^? union $
bool lex_pattern_read(LexDialect *dialect, Span text, LexPattern *pattern) {
    *pattern = (LexPattern){.span = text};
    Reader reader = {dialect, dialect->arena, pattern, text,
                     .flags.is_caseless = dialect->is_caseless};
    pattern->is_anchored = accept(&reader, "^");
    Piece head = read_union(&reader), trail = {0};
    if (accept(&reader, "/"))
        trail = read_union(&reader);
    pattern->ends_line |= accept(&reader, "$");
    if (pattern->ends_line && trail.regex)
        fail(&reader, reader.rest.start - 1,
             "`$` is a trailing context too, and a pattern has only one; write `\\n`");
    else if (pattern->ends_line)
        trail = piece_of_character(&reader, '\n');
    refuse_leftover(&reader);
    pattern->span.end = reader.rest.start;
    pattern->head = head.regex;
    pattern->trail = trail.regex;
    pattern->head_length = head.length;
    pattern->trail_length = trail.length;
    return !reader.has_failed;
}
