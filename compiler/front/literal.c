// Strings and characters: their quotes, straight or curly, and their escapes.
#include <ctype.h>
#include <string.h>

#include "base/encoding.h"
#include "base/messages.h"
#include "compiler/front/scanner.h"

typedef struct {
    Scanner *scanner;
    const char *next, *end;
    bool is_quiet; // about wrong escapes
} Reader;

static Reader read_match(Scanner *scanner) {
    const char *text = scanner->unit->source->text;
    return (Reader){scanner, text + scanner->start, text + scanner->end, false};
}

static int32_t read_character(Reader *reader) {
    return utf8_next(&reader->next, reader->end);
}

static int32_t straighten(int32_t character) {
    switch (character) {
    case U'“':
    case U'”':
    case U'„': return '"';
    case U'‘':
    case U'’': return '\'';
    default: return character;
    }
}

static void report_escape(Reader *reader, const char *backslash) {
    static const char *const LISTS[] = {
        [ESCAPES_OF_LETTERS] = "\\n \\t \\r \\\\ \\\" \\'",
        [ESCAPES_WITH_DECIMAL] = "\\n \\t \\r \\\\ \\\" \\' \\000 ... \\255",
        [ESCAPES_OF_TIGER] = "\\n \\t \\\\ \\\" \\^@ ... \\^_ \\000 ... \\255",
    };
    if (reader->is_quiet)
        return;
    Scanner *scanner = reader->scanner;
    Unit *unit = scanner->unit;
    const char *text = unit->source->text;
    Span span = {unit->source, (uint32_t)(backslash - text), (uint32_t)(reader->next - text)};
    report_error(unit->diagnostics, span, "unknown-escape", "unknown escape `%s`",
                 unit_quote(unit, span));
    report_note(unit->diagnostics, (Span){0}, "the escapes are %s", LISTS[scanner->escapes]);
    report_rewrite(unit->diagnostics, (Span){unit->source, span.start, span.start + 1}, "\\\\");
    scanner->error_count++;
    reader->is_quiet = true;
}

// Three decimal digits, of which the first was read. Gives -1 if they make no byte.
static int32_t read_numeric_escape(Reader *reader, int32_t first) {
    int32_t value = first - '0';
    for (int digits = 1; digits < 3; digits++) {
        if (reader->next == reader->end || !isdigit((uint8_t)*reader->next))
            return -1;
        value = value * 10 + (*reader->next++ - '0');
    }
    return value <= UINT8_MAX ? value : -1;
}

// The `\^` was read. Gives -1 if no control character has that name.
static int32_t read_control_escape(Reader *reader) {
    int32_t name = reader->next < reader->end && *reader->next != '"' ? read_character(reader) : 0;
    if (name == '?')
        return 0x7f;
    return (name >= '@' && name <= '_') || (name >= 'a' && name <= 'z') ? name & 0x1f : -1;
}

// The backslash and this character were read. Gives -1 if they start no escape.
static int32_t escaped_byte(Reader *reader, int32_t character) {
    EscapeSet escapes = reader->scanner->escapes;
    switch (character) {
    case 'n': return '\n';
    case 't': return '\t';
    case '\\':
    case '"': return character;
    case 'r': return escapes == ESCAPES_OF_TIGER ? -1 : '\r';
    case '\'': return escapes == ESCAPES_OF_TIGER ? -1 : character;
    case '^': return escapes == ESCAPES_OF_TIGER ? read_control_escape(reader) : -1;
    case '0' ... '9':
        return escapes == ESCAPES_OF_LETTERS ? -1 : read_numeric_escape(reader, character);
    default: return -1;
    }
}

// The backslash was read, here and in the next.
static char read_escape(Reader *reader) {
    const char *backslash = reader->next - 1;
    int32_t byte =
        escaped_byte(reader, reader->next < reader->end ? straighten(read_character(reader)) : 0);
    if (byte < 0)
        report_escape(reader, backslash);
    return (char)byte;
}

// In Tiger, blanks between two backslashes stand for nothing, so a string can go on on the next
// line.
static bool skip_continuation(Reader *reader) {
    const char *closing = reader->next + strspn(reader->next, " \t\n\f");
    if (reader->scanner->escapes != ESCAPES_OF_TIGER || closing == reader->next ||
        closing >= reader->end || *closing != '\\')
        return false;
    reader->next = closing + 1;
    return true;
}

// Reads from an opening quote, and says whether a closing one ended the text. Between straight
// quotes, curly ones are ordinary characters.
static bool read_quoted(Reader *reader, Token *token) {
    char *bytes =
        arena_allocate(reader->scanner->unit->core_arena, (size_t)(reader->end - reader->next));
    token->text = bytes;
    int32_t opening = read_character(reader);
    while (reader->next < reader->end) {
        const char *first = reader->next;
        int32_t character = read_character(reader);
        if (reader->next == reader->end && straighten(character) == straighten(opening) &&
            (opening != '"' || character == '"'))
            return true;
        if (character == '\\' && skip_continuation(reader))
            continue;
        if (character == '\\')
            bytes[token->value++] = read_escape(reader);
        else
            while (first < reader->next)
                bytes[token->value++] = *first++;
    }
    return false;
}

// The closing quote most likely belongs before the signs that end the line.
static uint32_t likely_string_end(const Scanner *scanner) {
    const char *text = scanner->unit->source->text;
    uint32_t end = scanner->start + (uint32_t)strcspn(text + scanner->start, "\n");
    while (strchr(" \t;)}", text[end - 1]))
        end--;
    return end;
}

static void report_unclosed_string(Scanner *scanner) {
    scanner_error(scanner, "unclosed-string", "this string is never closed; end it with `\"`");
    report_rewrite(scanner->unit->diagnostics, span_after(scanner_span(scanner)), "\"");
}

int scanner_add_string(Scanner *scanner, int kind) {
    Reader dry_run = read_match(scanner), reader = dry_run;
    dry_run.is_quiet = true;
    Token *token = scanner_add(scanner, kind);
    if (scanner->start != scanner->unclosed_quote && read_quoted(&dry_run, token)) {
        // Wrong escapes are reported only now that the text is known to be a string.
        if (memchr(token->text, (char)-1, token->value))
            read_quoted(&reader, &(Token){0});
    } else {
        token->end = scanner->end = likely_string_end(scanner);
        token->text = "";
        token->value = 0;
        token->is_suspect = true;
        if (unit_is_on_error_line(scanner->unit, scanner_span(scanner)))
            scanner->silent_error_count++;
        else
            report_unclosed_string(scanner);
        scanner->is_next_suspect = true;
    }
    return (int)(scanner->end - scanner->start);
}

void scanner_add_character(Scanner *scanner, int kind, int string_kind) {
    Reader reader = read_match(scanner);
    Token content = {0};
    read_quoted(&reader, &content);
    const char *rest = content.text, *end = rest + content.value;
    int32_t character = rest < end ? utf8_next(&rest, end) : 0;
    if (content.value == 1) {
        scanner_add(scanner, kind)->value = (uint8_t)content.text[0];
    } else if (content.value && rest == end) {
        scanner_error(scanner, "bad-character",
                      "`%s` is not an ASCII character (U+%04X); put it in a string", content.text,
                      character);
        scanner_add(scanner, kind);
    } else {
        scanner_error(scanner, "bad-character",
                      "apostrophes hold one character; a string stands between `\"`");
        const char *text = scanner->unit->source->text;
        if (text[scanner->start] == '\'' && text[scanner->end - 1] == '\'')
            scanner_offer_between(scanner, 1, 1, "\"", "\"");
        scanner_add(scanner, string_kind)->text = "";
    }
}
