// Reads a file of ocamllex, by recursive descent.
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "base/encoding.h"
#include "base/messages.h"
#include "workbench/regex/reader.h"
#include "workbench/scanner/readers.h"

#define KEYWORDS "rule parse shortest and eof let as refill"

typedef struct {
    Job *job;
    Arena *arena;
    LexScanner *scanner;
    Mentions *mentions;
    CodeReader code;
    Map definitions; // from a name to its Regex
    uint32_t depth;
    bool has_failed;
} Reader;

// After the first error the file seems to be at its end, so every loop stops.
static void stop(Reader *reader) {
    reader->has_failed = true;
    reader->code = code_open(span_after(reader->code.rest), true);
}

static void fail(Reader *reader, Span span, const char *format, ...) TRANSLATES(3);
static void fail(Reader *reader, Span span, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    if (!reader->has_failed)
        report_error_list(&reader->job->diagnostics, span, "syntax", format, arguments);
    va_end(arguments);
    stop(reader);
}

static void mention(Reader *reader, Span span, MentionKind kind) {
    if (reader->mentions && span.end > span.start)
        vector_push(reader->arena, reader->mentions, (Mention){span, kind});
}

// All that lies between two words is blanks and comments.
static void mention_comment(Reader *reader) {
    Span gap = {reader->code.rest.source, reader->code.last_end, reader->code.word.span.start};
    gap.start += strspn(span_text(gap), " \t\n");
    mention(reader, gap, MENTION_COMMENT);
}

static CodeWord take(Reader *reader) {
    CodeWord word = code_take(&reader->code);
    if (word.kind == CODE_NAME)
        mention(reader, word.span, code_is(word, KEYWORDS) ? MENTION_KEYWORD : MENTION_NAME);
    else if (word.kind != CODE_SIGN)
        mention(reader, word.span, MENTION_LETTER);
    mention_comment(reader);
    return word;
}

static bool accept(Reader *reader, const char *words) {
    return code_is(reader->code.word, words) && (take(reader), true);
}

static void expect(Reader *reader, const char *word) {
    if (!accept(reader, word))
        fail(reader, reader->code.word.span, "expected `%s`", word);
}

static bool is_at_name(const Reader *reader) {
    return reader->code.word.kind == CODE_NAME && !code_is(reader->code.word, KEYWORDS);
}

static Span read_name(Reader *reader) {
    if (!is_at_name(reader))
        fail(reader, reader->code.word.span, "expected a name");
    return take(reader).span;
}

static const char *read_digits(const char *text, int base, size_t count, long *value) {
    char digits[sizeof "10ffff"] = {0}, *end;
    for (size_t index = 0;
         index < count && index + 1 < sizeof digits && isxdigit((uint8_t)text[index]); index++)
        digits[index] = text[index];
    *value = strtol(digits, &end, base);
    return (size_t)(end - digits) == count && count ? text + count : NULL;
}

// Takes what follows a backslash, and gives its end; or NULL if that is no escape.
static const char *read_escape(const char *text, Text *bytes) {
    static const char NAMES[] = "\\'\"ntbr ", CODES[] = "\\'\"\n\t\b\r ";
    long value = 0;
    const char *end = NULL, *named = *text ? strchr(NAMES, *text) : NULL;
    if (*text == '\n')
        return text + 1 + strspn(text + 1, " \t");
    if (text[0] == 'u' && text[1] == '{') {
        end = read_digits(text + 2, 16, strcspn(text + 2, "}\""), &value);
        if (end)
            utf8_append(bytes, (int32_t)value);
        return end && *end == '}' && value <= LAST_CHARACTER ? end + 1 : NULL;
    }
    if (named) {
        value = (uint8_t)CODES[named - NAMES];
        end = text + 1;
    } else {
        end = *text == 'x'   ? read_digits(text + 1, 16, 2, &value)
              : *text == 'o' ? read_digits(text + 1, 8, 3, &value)
                             : read_digits(text, 10, 3, &value);
    }
    if (!end || value > LAST_BYTE)
        return NULL;
    text_append_character(bytes, (char)value);
    return end;
}

// The bytes between the quotes. In a string, a backslash that starts no escape stands for itself.
static Numbers read_literal(Reader *reader) {
    CodeWord word = take(reader);
    const char *text = span_text(word.span), *last = text + (word.span.end - word.span.start) - 1;
    Text bytes = {.context = reader->arena->context};
    if (last == text || *last != *text)
        fail(reader, (Span){word.span.source, word.span.start, word.span.start + 1},
             "this `%s` is never closed",
             *text == '\''  ? "'"
             : *text == '"' ? "\""
                            : "{");
    for (text++; text < last;) {
        const char *end = *text == '\\' ? read_escape(text + 1, &bytes) : NULL;
        if (end)
            text = end;
        else
            text_append_character(&bytes,
                                  (char)lex_take_byte(bytes.context, word.span.source, &text));
    }
    Numbers values = {0};
    for (size_t index = 0; index < bytes.length; index++)
        vector_push(reader->arena, &values, (uint8_t)bytes.bytes[index]);
    text_release(&bytes);
    return values;
}

static int32_t read_character(Reader *reader) {
    CodeWord word = reader->code.word;
    Numbers bytes = word.kind == CODE_CHARACTER ? read_literal(reader) : (Numbers){0};
    if (bytes.count == 1)
        return (int32_t)bytes.items[0];
    fail(reader, word.span, "expected one byte in quotes, such as `'a'`, `'\\n'` or `'\\233'`");
    return 0;
}

static const Regex *combine(Reader *reader, RegexKind kind, const Regex *left, const Regex *right) {
    if (!left || reader->has_failed)
        return left ?: right;
    const Regex *regex = regex_node(reader->arena, kind, left, right);
    if (regex->size > PATTERN_SIZE_LIMIT)
        fail(reader, reader->code.word.span, "the patterns grow past %d letters and operators",
             PATTERN_SIZE_LIMIT);
    return regex;
}

static const Regex *single(const Reader *reader, int32_t symbol) {
    return regex_characters(reader->arena, characters_single(reader->arena, symbol));
}

static const Regex *read_string(Reader *reader) {
    Numbers bytes = read_literal(reader);
    const Regex *string = NULL;
    FOR_EACH (byte, &bytes)
        string = combine(reader, REGEX_CONCATENATION, string, single(reader, (int32_t)*byte));
    return string ?: regex_node(reader->arena, REGEX_EMPTY_WORD, NULL, NULL);
}

// set: [ ^? (CHARACTER | CHARACTER - CHARACTER)... ]
static const Regex *read_set(Reader *reader) {
    CharacterSet set = {0}, all = characters_range(reader->arena, 0, LAST_BYTE);
    bool is_negated = accept(reader, "^");
    do {
        int32_t first = read_character(reader);
        int32_t last = accept(reader, "-") ? read_character(reader) : first;
        vector_push(reader->arena, &set,
                    (CharacterRange){MINIMUM(first, last), MAXIMUM(first, last)});
    } while (!reader->has_failed && !accept(reader, "]"));
    characters_tidy(reader->arena->context, &set);
    return regex_characters(reader->arena,
                            is_negated ? characters_minus(reader->arena, &all, &set) : set);
}

static const Regex *read_pattern(Reader *reader);

static const Regex *read_group(Reader *reader, Span bracket) {
    if (++reader->depth > REGEX_NESTING_LIMIT)
        fail(reader, bracket, "brackets are nested more than %d deep", REGEX_NESTING_LIMIT);
    const Regex *regex = read_pattern(reader);
    if (!accept(reader, ")"))
        fail(reader, bracket, "this `%s` is never closed", "(");
    reader->depth--;
    return regex;
}

// atom: _ | eof | CHARACTER | STRING | set | NAME | ( pattern )
static const Regex *read_atom(Reader *reader) {
    CodeWord word = reader->code.word;
    if (accept(reader, "_"))
        return regex_characters(reader->arena, characters_range(reader->arena, 0, LAST_BYTE));
    if (accept(reader, "eof"))
        return single(reader, END_OF_INPUT);
    if (word.kind == CODE_CHARACTER)
        return single(reader, read_character(reader));
    if (word.kind == CODE_STRING)
        return read_string(reader);
    if (accept(reader, "["))
        return read_set(reader);
    if (accept(reader, "("))
        return read_group(reader, word.span);
    const char *name = span_copy(reader->arena, word.span);
    const Regex *defined = map_get_name(&reader->definitions, name);
    if (!is_at_name(reader))
        fail(reader, word.span, "expected a pattern, such as `'a'`, `\"if\"` or `['0'-'9']+`");
    else if (!defined)
        fail(reader, word.span, "`%.100s` is not defined", name);
    take(reader);
    return defined ?: single(reader, 0);
}

// `#` takes sets, and unions of them.
static bool add_members(Arena *arena, const Regex *regex, CharacterSet *set) {
    VECTOR(const Regex *) pending = {0};
    vector_push(arena, &pending, regex);
    while (pending.count) {
        regex = vector_pop(&pending);
        if (regex->kind == REGEX_UNION) {
            vector_push(arena, &pending, regex->left);
            vector_push(arena, &pending, regex->right);
        } else if (regex->kind != REGEX_CHARACTERS && regex->kind != REGEX_NOTHING) {
            return false;
        }
        FOR_EACH (range, &regex->characters)
            vector_push(arena, set, *range);
    }
    characters_tidy(arena->context, set);
    return true;
}

// repetition: atom | repetition # atom | repetition * | repetition + | repetition ?
static const Regex *read_repetition(Reader *reader, const Regex *first) {
    const Regex *regex = first ?: read_atom(reader);
    while (code_is(reader->code.word, "# * + ++ ?")) {
        CodeWord sign = take(reader);
        RegexKind kind = code_is(sign, "*")   ? REGEX_STAR
                         : code_is(sign, "?") ? REGEX_OPTION
                                              : REGEX_PLUS;
        CharacterSet left = {0}, right = {0};
        if (!code_is(sign, "#"))
            regex = combine(reader, kind, regex, NULL);
        else if (add_members(reader->arena, regex, &left) &&
                 add_members(reader->arena, read_atom(reader), &right))
            regex = regex_characters(reader->arena, characters_minus(reader->arena, &left, &right));
        else
            fail(reader, sign.span, "`#` stands between two sets of characters");
    }
    return regex;
}

static bool is_at_atom(const Reader *reader) {
    CodeWord word = reader->code.word;
    return word.kind == CODE_CHARACTER || word.kind == CODE_STRING || is_at_name(reader) ||
           code_is(word, "eof [ (");
}

// concatenation: repetition...     `first` is its first atom if that was read already, or NULL.
static const Regex *read_concatenation(Reader *reader, const Regex *first) {
    const Regex *regex = read_repetition(reader, first);
    while (is_at_atom(reader))
        regex = combine(reader, REGEX_CONCATENATION, regex, read_repetition(reader, NULL));
    return regex;
}

// pattern: concatenation | pattern `|` concatenation | pattern as NAME
static const Regex *read_pattern(Reader *reader) {
    const Regex *regex = read_concatenation(reader, NULL);
    for (;;) {
        if (accept(reader, "|")) {
            regex = combine(reader, REGEX_UNION, regex, read_concatenation(reader, NULL));
        } else if (accept(reader, "as")) {
            read_name(reader);
            regex = read_concatenation(reader, regex);
        } else {
            return regex;
        }
    }
}

// code: { ... }
static Span read_code(Reader *reader) {
    Span brace = reader->code.word.span;
    if (!code_is(reader->code.word, "{"))
        fail(reader, brace, "expected an action between `{` and `}`");
    else if (!code_skip(&reader->code))
        fail(reader, brace, "this `%s` is never closed", "{");
    if (reader->has_failed)
        return brace;
    Span inside = {brace.source, brace.end, reader->code.last_end - 1};
    vector_push(reader->arena, &reader->scanner->code, inside);
    mention_comment(reader);
    return inside;
}

// case: pattern code
static void read_case(Reader *reader) {
    LexRule rule = {.pattern.span = reader->code.word.span};
    rule.pattern.head = read_pattern(reader);
    rule.pattern.span.end = reader->code.last_end;
    rule.action.span = read_code(reader);
    vector_push(reader->arena, &rule.conditions, reader->scanner->conditions.count - 1);
    if (!reader->has_failed && !lexer_add_rule(reader->job, reader->scanner, rule))
        stop(reader);
}

// entry: NAME NAME... = (parse | shortest) `|`? case (`|` case)...
static void read_entry(Reader *reader) {
    Span name = read_name(reader);
    LexCondition *entry = reader->has_failed
                              ? NULL
                              : lexer_add_condition(reader->job, reader->scanner,
                                                    span_copy(reader->arena, name), name);
    if (!entry)
        return stop(reader);
    if (is_at_name(reader))
        entry->parameter = reader->code.word.span;
    while (is_at_name(reader))
        take(reader);
    expect(reader, "=");
    entry->is_shortest = accept(reader, "shortest");
    if (!entry->is_shortest)
        expect(reader, "parse");
    accept(reader, "|");
    do
        read_case(reader);
    while (accept(reader, "|"));
}

// file: code? (let NAME = pattern)... (refill code)? rule entry (and entry)... code?
void ocamllex_read(Job *job, LexScanner *scanner, Mentions *mentions) {
    Span text = {scanner->source, 0, scanner->source->length};
    Reader reader = {job, &job->arena, scanner, mentions, .code = code_open(text, true)};
    mention_comment(&reader);
    if (code_is(reader.code.word, "{"))
        read_code(&reader);
    while (accept(&reader, "let")) {
        const char *name = span_copy(reader.arena, read_name(&reader));
        expect(&reader, "=");
        map_put_name(reader.arena, &reader.definitions, name, (void *)read_pattern(&reader));
    }
    if (accept(&reader, "refill"))
        read_code(&reader);
    expect(&reader, "rule");
    do
        read_entry(&reader);
    while (accept(&reader, "and"));
    if (code_is(reader.code.word, "{"))
        read_code(&reader);
    if (reader.code.word.kind != CODE_END)
        fail(&reader, reader.code.word.span,
             "expected `|` before a rule, or `and` before an entry point");
}
